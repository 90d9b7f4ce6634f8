package dev.signbridge.speculos.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.signbridge.apdu.Apdu;
import dev.signbridge.apdu.AppInfo;
import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.apdu.Reply;
import dev.signbridge.apdu.screen.DeviceField;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.internal.RecoverableSignature;
import dev.signbridge.speculos.harness.Emulators;
import dev.signbridge.speculos.harness.ScreenDriver;
import dev.signbridge.speculos.harness.Speculos;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

/** The transport and the screen driver on live firmware, with none of the three apps needed. */
class SampleAppTest {
  private static final KeyPath PATH = KeyPath.parse("m/44'/1'/0'/0/0");
  private static final Apdu SHOW_ADDRESS = new Apdu(0xe0, 0x05, 1, 0, Apdu.encodePath(PATH));

  @Test
  void namesTheOpenApp() {
    withSession(
        (speculos, session) ->
            assertThat(session.app()).isEqualTo(new AppInfo("Boilerplate", "2.3.1")));
  }

  @Test
  void unknownInstructionMeansWrongApp() {
    withSession(
        (speculos, session) -> {
          Reply reply = session.send(new Apdu(0xe0, 0x7f, 0, 0, Bytes.EMPTY));
          assertThat(reply.status()).isEqualTo(0x6d00);
          assertThatThrownBy(() -> reply.orThrow("sign"))
              .hasFieldOrPropertyWithValue("code", ErrorCode.WRONG_APP);
        });
  }

  @Test
  void driverReadsTheAddressOfTheReturnedKeyAndApproves() {
    withSession(
        (speculos, session) -> {
          try (ScreenDriver driver = ScreenDriver.approving(speculos)) {
            Bytes reply = session.send(SHOW_ADDRESS).orThrow("show an address");
            Bytes accountId = RecoverableSignature.accountId(reply.slice(1, 66));
            assertThat(driver.screens().fields())
                .containsExactly(
                    new DeviceField("Address", accountId.toHex().toUpperCase(Locale.ROOT)));
          }
        });
  }

  @Test
  void driverDeclines() {
    withSession(
        (speculos, session) -> {
          try (ScreenDriver driver = ScreenDriver.declining(speculos)) {
            assertThat(session.send(SHOW_ADDRESS).status()).isEqualTo(0x6985);
            assertThat(driver.pages()).last().isEqualTo(List.of("Cancel"));
          }
        });
  }

  private static void withSession(BiConsumer<Speculos, DeviceSession> test) {
    Emulators.run(
        SampleUi.INSTANCE,
        Set.of(),
        false,
        speculos -> {
          try (DeviceSession session = DeviceSession.open(speculos.device())) {
            test.accept(speculos, session);
          }
        });
  }
}
