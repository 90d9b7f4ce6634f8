package dev.signbridge.cli;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.TransactionFile;
import dev.signbridge.bridge.internal.handle.Handles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code review} and {@code sign} share. */
final class TransactionOptions {
  @Parameters(
      paramLabel = "FILE|HANDLE",
      description =
          "A handle, or a PSBT, an unsigned EVM transaction or TRON raw_data, as binary, hex, base64 or JSON, or EIP-712 typed data. A - reads standard input.")
  private Path file;

  @Mixin private AccountOptions account;

  @Option(
      names = "--by-hash",
      description =
          "TRON and typed data: give the device only hashes, even if it could take everything.")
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

  /**
   * Returns the handle, if one was given. It names exact bytes and their account, so no option can
   * change them.
   */
  Optional<String> handle() {
    if (!Handles.looksLikeOne(file.toString())) {
      return Optional.empty();
    }
    if (byHash || hydrate || !previous.isEmpty() || account.isGiven()) {
      throw new SignBridgeException(
          ErrorCode.CONFLICTING_ARGUMENTS,
          "A handle has its account and its way of signing fixed.",
          "Leave out the options that choose them.");
    }
    return Optional.of(file.toString());
  }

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
