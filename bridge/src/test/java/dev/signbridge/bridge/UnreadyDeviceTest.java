package dev.signbridge.bridge;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.testsupport.Needs;
import dev.signbridge.virtual.VirtualLedger;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The virtual device's faults, as a user's own tests meet them through the Java API. */
class UnreadyDeviceTest {
  private final VirtualLedger ledger = VirtualLedger.withFactorySettings().openApp("Bitcoin");

  @TempDir Path home;

  @Test
  void reportsADeclineAfterOnePrompt() {
    ledger.declining(true);

    assertFails(ErrorCode.DECLINED, this::sign);
    assertThat(ledger.prompts()).isOne();
  }

  @Test
  void signsOnceThePinIsEntered() {
    ledger.lock();
    assertFails(ErrorCode.DEVICE_LOCKED, this::sign);

    ledger.unlock();
    assertThat(sign().signedTransaction()).isPresent();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 20})
  void signsOnceTheCableIsBack(int exchangesBeforeTheUnplug) {
    ledger.unplugAfter(exchangesBeforeTheUnplug);
    assertFails(ErrorCode.DEVICE_UNPLUGGED, this::sign);

    ledger.plugIn();
    assertThat(sign().signedTransaction()).isPresent();
  }

  private SignResult sign() {
    TransactionFile payment =
        TransactionFile.read(Needs.checkout().resolve("examples/payment.psbt"));
    return SignBridge.builder(ledger)
        .home(home)
        .build()
        .sign(payment, SignOptions.defaults(), Listener.SILENT);
  }
}
