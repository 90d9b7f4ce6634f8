package dev.signbridge.cli;

import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.TransactionFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code review} and {@code sign} share. */
final class TransactionOptions {
  @Parameters(
      paramLabel = "FILE",
      description =
          "A PSBT, an unsigned EVM transaction or TRON raw_data, as binary, hex, base64 or JSON. A - reads standard input.")
  private Path file;

  @Mixin private AccountOptions account;

  @Option(
      names = "--by-hash",
      description = "TRON: sign the txID even if the ordinary command would do.")
  private boolean byHash;

  @Option(
      names = "--hydrate",
      description =
          "Bitcoin: fetch missing previous transactions from Esplora, which learns their txids.")
  private boolean hydrate;

  @Option(
      names = "--previous",
      paramLabel = "FILE",
      description = "Bitcoin: a raw previous transaction that the PSBT lacks. May be repeated.")
  private List<Path> previous = new ArrayList<>();

  boolean readsStandardInput() {
    return file.toString().equals("-");
  }

  TransactionFile read(Terminal terminal) {
    return readsStandardInput() ? TransactionFile.read(terminal.in()) : TransactionFile.read(file);
  }

  SignOptions options() {
    return SignOptions.defaults()
        .withAccount(account.choice())
        .withByHash(byHash)
        .withHydrate(hydrate)
        .withPreviousTransactions(
            previous.stream().map(path -> TransactionFile.read(path).bytes()).toList());
  }
}
