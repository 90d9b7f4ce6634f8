package dev.signbridge.virtual;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.signbridge.apdu.Apdu;
import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.apdu.Transport;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.internal.TestSeed;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VirtualLedgerTest {
  private static final Bytes GET_APP = Bytes.parseHex("b001000000");
  private static final Apdu FINGERPRINT = new Apdu(0xe1, 0x05, 0, 1, Bytes.EMPTY);
  private static final Apdu SHOW_XPUB =
      new Apdu(
          0xe1,
          0x00,
          0,
          1,
          Bytes.concat(Bytes.of(1), Apdu.encodePath(KeyPath.parse("m/84'/0'/0'"))));

  private final VirtualLedger ledger = VirtualLedger.withFactorySettings();
  private final DeviceSession session = DeviceSession.open(ledger);

  @AfterEach
  void release() {
    session.close();
  }

  @Test
  void startsOnItsDashboardAndIsNeverTakenForHardware() {
    assertThat(session.app().isDashboard()).isTrue();
    assertThat(ledger.holdsTestSeed()).isTrue();
    assertThat(ledger.isHardware()).isFalse();
    assertFails(
        ErrorCode.WRONG_APP, () -> session.send(FINGERPRINT).orThrow("give its fingerprint"));
  }

  @Test
  void switchesBetweenItsApps() {
    for (String app :
        List.of("Bitcoin 2.4.6", "Ethereum 1.22.0", "Bitcoin Test 2.4.6", "Tron 0.7.1")) {
      assertThat(session.openApp(app.substring(0, app.lastIndexOf(' ')))).hasToString(app);
    }
    assertThat(ledger.prompts()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"Solana", "bitcoin", ""})
  void hasNoOtherApp(String name) {
    assertFails(ErrorCode.APP_NOT_INSTALLED, () -> session.openApp(name));
    assertThatThrownBy(() -> ledger.openApp(name)).isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void dropsItsLinkOnEachSwitchAsHardwareDoes() {
    for (String command : List.of("e0d8000007426974636f696e", "b0a7000000")) {
      Transport link = ledger.connect();

      assertThat(link.exchange(Bytes.parseHex(command))).hasToString("9000");
      assertFails(ErrorCode.DEVICE_UNPLUGGED, () -> link.exchange(GET_APP));
    }
  }

  /** The replies are those of os_io_default_apdu.c in Ledger's SDK. */
  @ParameterizedTest
  @CsvSource({
    "b001000000, 0105424f4c4f5305312e352e319000",
    "b0a7000000, 9000",
    "b001010000, 6e00",
    "b0a7000100, 6e00",
    "b07f000000, 6e00"
  })
  void answersSystemCommandsAsTheSdkDoes(String command, String reply) {
    assertThat(ledger.connect().exchange(Bytes.parseHex(command))).hasToString(reply);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "b0", "b001000001"})
  void refusesACommandOfTheWrongLength(String command) {
    assertThat(ledger.connect().exchange(Bytes.parseHex(command))).hasToString("6700");
  }

  @Test
  void declinesToOpenAnApp() {
    ledger.declining(true);

    assertFails(ErrorCode.DECLINED, () -> session.openApp("Bitcoin"));
    assertThat(session.app().isDashboard()).isTrue();
  }

  @Test
  void declinesInsideAnAppUntilToldOtherwise() {
    ledger.openApp("Bitcoin").declining(true);

    assertThat(session.send(FINGERPRINT).data()).hasToString(TestSeed.FINGERPRINT);
    assertThat(session.send(SHOW_XPUB).status()).isEqualTo(0x6985);
    ledger.declining(false);
    assertThat(session.send(SHOW_XPUB).status()).isEqualTo(0x9000);
    assertThat(ledger.prompts()).isEqualTo(2);
  }

  @Test
  void answersNothingWhileLockedAndKeepsItsApp() {
    ledger.openApp("Bitcoin").lock();

    assertFails(ErrorCode.DEVICE_LOCKED, session::app);
    assertThat(session.send(SHOW_XPUB).status()).isEqualTo(0x5515);
    assertThat(ledger.prompts()).isZero();
    ledger.unlock();
    assertThat(session.app().name()).isEqualTo("Bitcoin");
  }

  @Test
  void losesItsCableAfterSoManyCommandsAndComesBackOnItsDashboard() {
    Transport dead = ledger.connect();
    ledger.openApp("Bitcoin").unplugAfter(2);
    assertFails(ErrorCode.DEVICE_UNPLUGGED, () -> dead.exchange(GET_APP));

    session.app();
    session.app();
    assertFails(ErrorCode.DEVICE_UNPLUGGED, session::app);
    assertFails(ErrorCode.DEVICE_ABSENT, session::app);
    ledger.plugIn();
    assertThat(session.app().isDashboard()).isTrue();
  }

  /** The first byte of the Ethereum app's configuration has blind signing in its lowest bit. */
  @Test
  void keepsItsSettingsAcrossAnUnplug() {
    Apdu configuration = new Apdu(0xe0, 0x06, 0, 0, Bytes.EMPTY);
    ledger.switchOn(AppSetting.BLIND_SIGNING).unplug().plugIn().openApp("Ethereum");

    assertThat(session.send(configuration).data().at(0) & 1).isOne();
    ledger.switchOff(AppSetting.BLIND_SIGNING, AppSetting.BLIND_SIGNING);
    assertThat(session.send(configuration).data().at(0) & 1).isZero();
  }
}
