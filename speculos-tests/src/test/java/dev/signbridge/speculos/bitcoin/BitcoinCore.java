package dev.signbridge.speculos.bitcoin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.Bytes;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.testsupport.CoreInterpreter;
import java.util.List;

/** Has Bitcoin Core's script interpreter judge what was signed from a PSBT. */
final class BitcoinCore {
  private BitcoinCore() {}

  static void assertAccepts(Psbt unsigned, SignResult result) {
    assertThat(verdicts(unsigned, Bytes.parseHex(result.signedTransaction().orElseThrow())))
        .hasSameSizeAs(unsigned.inputs())
        .containsOnly("True");
  }

  /** Returns {@code True} or {@code False} for each input. */
  static List<String> verdicts(Psbt unsigned, Bytes transaction) {
    List<String> coins =
        unsigned.inputs().stream()
            .map(input -> input.spentOutput().orElseThrow())
            .map(coin -> coin.amount() + ":" + coin.script())
            .toList();
    return new CoreInterpreter().verdicts(transaction.toHex(), coins);
  }
}
