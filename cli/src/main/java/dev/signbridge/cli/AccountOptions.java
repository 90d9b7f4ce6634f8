package dev.signbridge.cli;

import dev.signbridge.base.KeyPath;
import dev.signbridge.bridge.AccountChoice;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose an account. */
final class AccountOptions {
  @Option(
      names = "--account",
      paramLabel = "N",
      description = "Ledger Live's account number, from 0.")
  private @Nullable Integer index;

  @Option(
      names = "--path",
      paramLabel = "PATH",
      description = "A derivation path in place of --account, such as m/44h/60h/0h/0/7.")
  private @Nullable String path;

  @Option(
      names = "--network",
      completionCandidates = Choices.Networks.class,
      paramLabel = "NAME",
      description = "Bitcoin: mainnet, testnet, testnet4, signet or regtest.")
  private @Nullable String network;

  @Option(
      names = "--type",
      completionCandidates = Choices.AddressTypes.class,
      paramLabel = "TYPE",
      description = "Bitcoin: segwit, taproot, p2sh-segwit or legacy.")
  private @Nullable String addressType;

  boolean isGiven() {
    return index != null || path != null || network != null || addressType != null;
  }

  AccountChoice choice() {
    AccountChoice choice = AccountChoice.defaults();
    choice = index == null ? choice : choice.withIndex(index);
    choice = path == null ? choice : choice.withPath(KeyPath.parse(path));
    choice = network == null ? choice : choice.withNetwork(network);
    return addressType == null ? choice : choice.withAddressType(addressType);
  }
}
