package dev.signbridge.apdu;

import static dev.signbridge.apdu.AppReplies.app;
import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.signbridge.base.ErrorCode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DeviceSessionTest {
  private static final String GET_APP = "b001000000";
  private static final String QUIT = "b0a7000000";
  private static final String OPEN_TRON = "e0d800000454726f6e";
  private static final String DASHBOARD = app("BOLOS", "1.5.1");
  private static final String BITCOIN = app("Bitcoin", "2.4.6");
  private static final String TRON = app("Tron", "0.7.1");

  private final ScriptedDevice device = new ScriptedDevice();
  private final List<String> instructions = new ArrayList<>();

  @AfterEach
  void leavesNoStepAndNoLink() {
    assertThat(device.isDone()).isTrue();
    assertThat(device.openLinks()).isZero();
  }

  @Test
  void staysInTheAppThatIsOpen() {
    device.answers(GET_APP, TRON);

    assertThat(openTron(Duration.ZERO)).isEqualTo(new AppInfo("Tron", "0.7.1"));
    assertThat(instructions).isEmpty();
  }

  /** Opening or quitting an app answers 9000 and then drops the link, which broke clients. */
  @Test
  void waitsOutEachStageOfAReEnumeration() {
    device
        .answers(GET_APP, BITCOIN)
        .answers(QUIT, "9000")
        .answers(GET_APP, BITCOIN)
        .fails(GET_APP, ErrorCode.DEVICE_UNPLUGGED)
        .failsToConnect(ErrorCode.DEVICE_ABSENT)
        .failsToConnect(ErrorCode.DEVICE_NOT_PERMITTED)
        .answers(GET_APP, DASHBOARD)
        .fails(OPEN_TRON, ErrorCode.DEVICE_UNPLUGGED)
        .failsToConnect(ErrorCode.DEVICE_BUSY)
        .answers(GET_APP, TRON);

    assertThat(openTron(Duration.ofMinutes(1)).name()).isEqualTo("Tron");
    assertThat(instructions).containsExactly("Confirm on the Ledger to open the Tron app.");
  }

  @ParameterizedTest
  @CsvSource({
    "5501, DECLINED",
    "6985, DECLINED",
    "6807, APP_NOT_INSTALLED",
    "6984, APP_NOT_INSTALLED",
    "6611, DEVICE_LOCKED",
    "5502, DEVICE_LOCKED",
    "5515, DEVICE_LOCKED",
    "6d02, WRONG_APP",
    "6700, WRONG_APP"
  })
  void saysWhyAnAppDidNotOpen(String status, ErrorCode code) {
    device.answers(GET_APP, DASHBOARD).answers(OPEN_TRON, status);

    assertFails(code, () -> openTron(Duration.ZERO));
  }

  @Test
  void namesBothAppsWhenOneWillNotQuit() {
    device.answers(GET_APP, BITCOIN).answers(QUIT, "6e00");

    assertFails(ErrorCode.WRONG_APP, () -> openTron(Duration.ZERO))
        .hasMessageContainingAll("Bitcoin", "Tron");
  }

  @Test
  void checksWhichAppCameUp() {
    device.answers(GET_APP, DASHBOARD).answers(OPEN_TRON, "9000").answers(GET_APP, BITCOIN);

    assertFails(ErrorCode.WRONG_APP, () -> openTron(Duration.ZERO));
  }

  @ParameterizedTest
  @CsvSource({"DEVICE_ABSENT, DEVICE_UNPLUGGED", "DEVICE_NOT_PERMITTED, DEVICE_NOT_PERMITTED"})
  void givesUpOnADeviceThatDoesNotComeBack(ErrorCode seen, ErrorCode reported) {
    device.answers(GET_APP, BITCOIN).answers(QUIT, "9000").failsToConnect(seen);

    assertFails(reported, () -> openTron(Duration.ZERO));
  }

  @Test
  void stopsWaitingForADeviceThatLockedMeanwhile() {
    device
        .answers(GET_APP, BITCOIN)
        .answers(QUIT, "9000")
        .answers(GET_APP, "5515")
        .answers(GET_APP, "5515");

    assertFails(ErrorCode.DEVICE_LOCKED, () -> openTron(Duration.ofMinutes(1)));
  }

  @Test
  void asksAgainAnAppThatWasLeftInMidCommand() {
    device.answers(GET_APP, "6a80").answers(GET_APP, TRON);

    assertThat(openTron(Duration.ZERO).name()).isEqualTo("Tron");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "01", "0201410131", "01ff41", "010141", "0101410231"})
  void refusesAnUnreadableAppName(String data) {
    device.answers(GET_APP, data + "9000").answers(GET_APP, data + "9000");

    assertFails(ErrorCode.DEVICE_BAD_REPLY, () -> openTron(Duration.ZERO));
  }

  @Test
  void dropsZeroBytesAndEscapesTheAppsName() {
    device.answers(GET_APP, app("OLOS\0", "1\n2"));

    try (DeviceSession session = DeviceSession.open(device)) {
      AppInfo open = session.app();
      assertThat(open.isDashboard()).isTrue();
      assertThat(open.version()).isEqualTo("1\\u{a}2");
    }
  }

  @Test
  void dropsALinkThatGaveNoStatusWord() {
    device.answers(GET_APP, "90");

    try (DeviceSession session = DeviceSession.open(device)) {
      assertFails(ErrorCode.DEVICE_BAD_REPLY, session::app);
      assertThat(device.openLinks()).isZero();
    }
  }

  @Test
  void sendsNothingFromAnInterruptedThread() {
    try (DeviceSession session = DeviceSession.open(device)) {
      Thread.currentThread().interrupt();
      assertFails(ErrorCode.INTERRUPTED, session::app);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void isOfNoUseOnceClosedAndCannotFreeTheNextHolder() {
    DeviceSession first = DeviceSession.open(device);
    first.close();

    try (DeviceSession unused = DeviceSession.open(device)) {
      first.close();
      assertThatThrownBy(first::app).isInstanceOf(IllegalStateException.class);
      assertFails(ErrorCode.DEVICE_BUSY, () -> openTron(Duration.ZERO));
    }
  }

  private AppInfo openTron(Duration switchPatience) {
    try (DeviceSession session =
        new DeviceSession(device, instructions::add, Duration.ZERO, switchPatience)) {
      return session.openApp("Tron");
    }
  }
}
