package dev.signbridge.apdu;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.HexFormat;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SpeculosDeviceTest {
  private static final Bytes GET_APP = Bytes.parseHex("b001000000");

  private ServerSocket server;
  private SpeculosDevice device;

  @BeforeEach
  void listen() throws IOException {
    server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    device = new SpeculosDevice(server.getInetAddress().getHostAddress(), server.getLocalPort());
  }

  @AfterEach
  void stop() throws IOException {
    server.close();
  }

  @Test
  void countsTheStatusWordInNeitherLength() throws IOException {
    try (Transport link = device.connect();
        Socket emulator = server.accept()) {
      write(emulator, "00000002" + "abcd9000" + "00000000" + "6985");

      assertThat(link.exchange(GET_APP).toHex()).isEqualTo("abcd9000");
      assertThat(link.exchange(GET_APP).toHex()).isEqualTo("6985");
      assertThat(read(emulator, 18)).isEqualTo("00000005b001000000".repeat(2));
    }
  }

  @Test
  void keepsHalfAReplyAcrossItsPolls() throws Exception {
    try (Transport link = device.connect();
        Socket emulator = server.accept()) {
      write(emulator, "00000002ab");
      CompletableFuture<Bytes> reply = CompletableFuture.supplyAsync(() -> link.exchange(GET_APP));
      read(emulator, 9);
      Thread.sleep(300);
      write(emulator, "cd9000");

      assertThat(reply.get().toHex()).isEqualTo("abcd9000");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'', DEVICE_UNPLUGGED",
    "00000002ab, DEVICE_UNPLUGGED",
    "7fffffff, DEVICE_BAD_REPLY",
    "ffffffff, DEVICE_BAD_REPLY"
  })
  void refusesAReplyThatIsCutShortOrTooLong(String sent, ErrorCode code) throws IOException {
    try (Transport link = device.connect();
        Socket emulator = server.accept()) {
      write(emulator, sent);
      emulator.shutdownOutput();

      assertFails(code, () -> link.exchange(GET_APP));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "00000002ab"})
  void givesUpALinkThatFallsSilent(String sent) throws IOException {
    try (Transport link = new RecordingDevice(device).connect();
        Socket emulator = server.accept()) {
      write(emulator, sent);
      assertFails(ErrorCode.DEVICE_UNPLUGGED, () -> link.exchange(GET_APP, Duration.ZERO))
          .hasMessageContaining("no reply");
    }
  }

  @Test
  void endsItsWaitOnAnInterrupt() {
    try (Transport link = device.connect()) {
      Thread.currentThread().interrupt();
      assertFails(ErrorCode.INTERRUPTED, () -> link.exchange(GET_APP));
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void neverQuitsTheEmulatorsApp() throws Exception {
    CompletableFuture<Void> refusal =
        CompletableFuture.runAsync(
            () -> {
              try (DeviceSession session = DeviceSession.open(device)) {
                assertFails(ErrorCode.WRONG_APP, () -> session.openApp("Tron"));
              }
            });
    try (Socket emulator = server.accept()) {
      write(emulator, "00000012" + AppReplies.app("Bitcoin", "2.4.6+"));

      assertThat(read(emulator, 10)).isEqualTo("00000005b001000000");
    }
    refusal.get();
  }

  @Test
  void isAbsentOnceTheEmulatorHasStopped() throws IOException {
    server.close();

    assertFails(ErrorCode.DEVICE_ABSENT, device::connect).hasMessageContaining(device.name());
  }

  @ParameterizedTest
  @CsvSource({"127.0.0.1, 0", "127.0.0.1, -1", "127.0.0.1, 65536", "'', 9999"})
  void refusesWhatIsNoAddress(String host, int port) {
    assertFails(ErrorCode.USAGE, () -> new SpeculosDevice(host, port));
  }

  private static void write(Socket socket, String hex) throws IOException {
    socket.getOutputStream().write(HexFormat.of().parseHex(hex));
  }

  private static String read(Socket socket, int length) throws IOException {
    return HexFormat.of().formatHex(socket.getInputStream().readNBytes(length));
  }
}
