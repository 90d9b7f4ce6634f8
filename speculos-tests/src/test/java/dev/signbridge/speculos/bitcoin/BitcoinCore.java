package dev.signbridge.speculos.bitcoin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.Bytes;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.testsupport.Needs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Bitcoin Core's own script interpreter, through py-bitcoinkernel. */
final class BitcoinCore {
  private BitcoinCore() {}

  static void assertAccepts(Psbt unsigned, SignResult result) {
    assertThat(verdicts(unsigned, Bytes.parseHex(result.signedTransaction().orElseThrow())))
        .hasSameSizeAs(unsigned.inputs())
        .containsOnly("True");
  }

  /** Returns {@code True} or {@code False} for each input. */
  static List<String> verdicts(Psbt unsigned, Bytes transaction) {
    Path script = Needs.checkout().resolve("speculos-tests/src/test/resources/verify_bitcoin.py");
    List<String> command =
        new ArrayList<>(List.of(Needs.python().toString(), script.toString(), transaction.toHex()));
    unsigned.inputs().stream()
        .map(input -> input.spentOutput().orElseThrow())
        .forEach(coin -> command.add(coin.amount() + ":" + coin.script()));
    try {
      Process python = new ProcessBuilder(command).redirectErrorStream(true).start();
      return new String(python.getInputStream().readAllBytes(), UTF_8).lines().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
