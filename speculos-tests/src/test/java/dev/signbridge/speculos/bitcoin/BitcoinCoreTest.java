package dev.signbridge.speculos.bitcoin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.Bytes;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.ledger.btc.AddressType;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.speculos.harness.Runs;
import dev.signbridge.speculos.harness.Scenario;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Bitcoin Core judges what is signed for each address type. */
class BitcoinCoreTest {
  @ParameterizedTest
  @EnumSource(AddressType.class)
  void acceptsWhatTheFirmwareSigns(AddressType type) {
    Psbt psbt = twoCoins(type);
    Runs.live(
        Scenario.of(
            BitcoinUi.MAINNET,
            type.id(),
            run -> BitcoinCore.assertAccepts(psbt, Outcomes.sign(run, psbt))));
  }

  @ParameterizedTest
  @EnumSource(AddressType.class)
  void acceptsWhatTheVirtualDeviceSignsUntilABitChanges(AddressType type, @TempDir Path home) {
    Psbt psbt = twoCoins(type);
    SignResult result = new Desk(home).sign(psbt);
    BitcoinCore.assertAccepts(psbt, result);

    byte[] changed = Bytes.parseHex(result.signedTransaction().orElseThrow()).toArray();
    changed[changed.length - 1] ^= 1;
    assertThat(BitcoinCore.verdicts(psbt, Bytes.copyOf(changed))).containsExactly("False", "False");
  }

  private static Psbt twoCoins(AddressType type) {
    return Payment.ordinary(type).spend(type, 500).psbt();
  }
}
