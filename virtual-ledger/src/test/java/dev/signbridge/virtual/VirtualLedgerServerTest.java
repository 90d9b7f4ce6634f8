package dev.signbridge.virtual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.testsupport.Loopback;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VirtualLedgerServerTest {
  private static final String GET_FINGERPRINT = "00000005" + "e105000000";

  /** The length leaves out the status word. */
  private static final String FINGERPRINT = "00000004" + "f5acc2fd" + "9000";

  private final VirtualLedger ledger = VirtualLedger.withFactorySettings().openApp("Bitcoin");
  private final VirtualLedgerServer server = ledger.serve(0);

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void framesRepliesAsSpeculosDoesHoweverCommandsArrive() throws IOException {
    try (Socket client = connect()) {
      for (byte piece : Bytes.parseHex(GET_FINGERPRINT).toArray()) {
        client.getOutputStream().write(piece);
      }
      assertReply(client, FINGERPRINT);
      send(client, GET_FINGERPRINT + GET_FINGERPRINT);
      assertReply(client, FINGERPRINT + FINGERPRINT);
    }
  }

  @Test
  void answersAMalformedCommandAndGoesOn() throws IOException {
    try (Socket client = connect()) {
      send(client, "00000000" + "00000005e105000009" + GET_FINGERPRINT);
      assertReply(client, "000000006700" + "000000006700" + FINGERPRINT);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"47455420", "ffffffff"})
  void hangsUpOnAnotherProtocolAndServesTheNextClient(String start) throws IOException {
    try (Socket stranger = connect();
        Socket client = connect()) {
      send(stranger, start);
      assertThat(stranger.getInputStream().read()).isEqualTo(-1);
      send(client, GET_FINGERPRINT);
      assertReply(client, FINGERPRINT);
    }
  }

  @Test
  void connectionOutlivesAnAppSwitchButNotTheCable() throws IOException {
    try (Socket client = connect()) {
      send(client, GET_FINGERPRINT);
      assertReply(client, FINGERPRINT);
      ledger.openApp("Bitcoin Test");
      send(client, GET_FINGERPRINT);
      assertReply(client, FINGERPRINT);
      ledger.lock();
      send(client, GET_FINGERPRINT);
      assertReply(client, "000000005515");
      ledger.unplug();
      send(client, GET_FINGERPRINT);
      assertThat(client.getInputStream().read()).isEqualTo(-1);
    }
  }

  @Test
  void closingDropsClientsAndFreesThePort() throws IOException {
    try (Socket client = connect()) {
      send(client, GET_FINGERPRINT);
      assertReply(client, FINGERPRINT);
      server.close();
      assertThat(client.getInputStream().read()).isEqualTo(-1);
    }
    try (VirtualLedgerServer again = ledger.serve(server.port())) {
      assertThat(again.device().name()).isEqualTo("tcp:127.0.0.1:" + server.port());
    }
  }

  @Test
  void listensOnLoopbackOnly() {
    assertThat(server.address().getHostAddress()).isEqualTo(Loopback.HOST);
  }

  @Test
  void refusesAPortThatIsTakenOrImpossible() {
    for (int port : new int[] {server.port(), -1, 65_536}) {
      assertThatThrownBy(() -> ledger.serve(port))
          .isInstanceOfSatisfying(
              SignBridgeException.class, e -> assertThat(e.code()).isEqualTo(ErrorCode.USAGE))
          .hasMessageContaining(Integer.toString(port));
    }
  }

  private Socket connect() throws IOException {
    Socket socket = new Socket(Proxy.NO_PROXY);
    socket.setTcpNoDelay(true);
    socket.connect(
        new InetSocketAddress(InetAddress.getAllByName(Loopback.HOST)[0], server.port()));
    return socket;
  }

  private static void send(Socket client, String hex) throws IOException {
    client.getOutputStream().write(Bytes.parseHex(hex).toArray());
  }

  private static void assertReply(Socket client, String hex) throws IOException {
    assertThat(Bytes.copyOf(client.getInputStream().readNBytes(hex.length() / 2)).toHex())
        .isEqualTo(hex);
  }
}
