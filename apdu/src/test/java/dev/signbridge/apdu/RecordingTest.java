package dev.signbridge.apdu;

import static dev.signbridge.apdu.AppReplies.app;
import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.signbridge.apdu.usb.UsbDevice;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordingTest {
  private static final Exchange EXCHANGE =
      new Exchange(Bytes.parseHex("e0020000"), Bytes.parseHex("9000"));

  @Test
  void replaysAnAppSwitch() {
    RecordingDevice recorder =
        new RecordingDevice(
            new ScriptedDevice()
                .answers("b001000000", app("Bitcoin", "2.4.6"))
                .answers("b0a7000000", "9000")
                .answers("b001000000", app("BOLOS", "1.5.1"))
                .answers("e0d800000454726f6e", "9000")
                .answers("b001000000", app("Tron", "0.7.1")));
    openTron(recorder);
    ReplayDevice replay = new ReplayDevice(recorder.exchanges());

    assertThat(replay.remaining()).isEqualTo(5);
    assertThat(openTron(replay)).isEqualTo(new AppInfo("Tron", "0.7.1"));
    assertThat(replay.remaining()).isZero();
    assertFails(
        ErrorCode.WRONG_APP, () -> openTron(new ReplayDevice(recorder.exchanges().subList(0, 1))));
  }

  @ParameterizedTest
  @CsvSource({"e0020100, 2", "e00200, 3", "e002000000, 4"})
  void failsAtTheFirstByteThatDiffers(String sent, int position) {
    Transport link = new ReplayDevice(List.of(EXCHANGE, EXCHANGE)).connect();
    link.exchange(EXCHANGE.command());

    assertThatThrownBy(() -> link.exchange(Bytes.parseHex(sent)))
        .isInstanceOf(AssertionError.class)
        .hasMessageStartingWith("Exchange 2 differs at byte " + position);
  }

  @Test
  void failsPastTheEnd() {
    assertThatThrownBy(() -> new ReplayDevice(List.of()).connect().exchange(EXCHANGE.command()))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("ends after 0 exchanges");
  }

  @Test
  void standsForTheDeviceThatItRecords() {
    Device emulator = new RecordingDevice(new SpeculosDevice("127.0.0.1", 1));

    assertThat(emulator.name()).isEqualTo("tcp:127.0.0.1:1");
    assertThat(emulator.lockName()).contains("tcp-1");
    assertThat(emulator.canLeaveApp()).isFalse();
    assertThat(emulator.isHardware()).isFalse();
    assertThat(new RecordingDevice(UsbDevice.any()).isHardware()).isTrue();
  }

  private static AppInfo openTron(Device device) {
    try (DeviceSession session = DeviceSession.open(device)) {
      return session.openApp("Tron");
    }
  }
}
