package dev.signbridge.testsupport;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Bitcoin Core's own script interpreter, through py-bitcoinkernel. */
public final class CoreInterpreter implements EsploraStandIn.Judge {
  private final Path python = Needs.python();
  private final Path script = Needs.checkout().resolve("test-support/peers/verify_bitcoin.py");

  /** Skips the test where the Python peers are not installed. */
  public CoreInterpreter() {}

  @Override
  public boolean accepts(String transaction, List<String> coins) {
    return verdicts(transaction, coins).equals(Collections.nCopies(coins.size(), "True"));
  }

  /** Returns {@code True} or {@code False} for each input. */
  public List<String> verdicts(String transaction, List<String> coins) {
    List<String> command =
        new ArrayList<>(List.of(python.toString(), script.toString(), transaction));
    command.addAll(coins);
    try {
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
