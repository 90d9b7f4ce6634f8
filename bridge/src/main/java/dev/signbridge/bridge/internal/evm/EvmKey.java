package dev.signbridge.bridge.internal.evm;

import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.internal.Context;
import dev.signbridge.ledger.eth.EthereumApp;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.verify.evm.Sender;
import java.util.List;
import java.util.Optional;

/** The EVM account that signs. */
record EvmKey(EthereumApp app, KeyPath path, EvmAddress address) {
  /** Returns the chosen account as far as the pairings tell it. */
  static Sender paired(Context context) {
    return paired(context, Optional.empty());
  }

  /**
   * Several seeds may be paired at the path. A sender that the request names says which is meant.
   */
  static Sender paired(Context context, Optional<EvmAddress> named) {
    KeyPath path = EvmAccounts.path(context.options().account());
    List<EvmAddress> paired =
        EvmAccounts.at(path, context.paired()).stream()
            .map(account -> EvmAddress.parse(account.address()))
            .toList();
    return new Sender(path, named.filter(paired::contains).or(() -> paired.stream().findFirst()));
  }

  static EvmKey onDevice(DeviceSession session, Context context) {
    return onDevice(session, context, Optional.empty());
  }

  static EvmKey onDevice(DeviceSession session, Context context, Optional<EvmAddress> named) {
    KeyPath path = EvmAccounts.path(context.options().account());
    EthereumApp app = EthereumApp.open(session);
    Account account = EvmAccounts.read(app, path);
    context.requirePairedIfAny(account);
    EvmAddress address = EvmAddress.parse(account.address());
    if (named.isPresent() && !named.get().equals(address)) {
      throw wrongSender(named.get(), account, context.paired());
    }
    return new EvmKey(app, path, address);
  }

  Sender sender() {
    return new Sender(path, Optional.of(address));
  }

  private static SignBridgeException wrongSender(
      EvmAddress from, Account onDevice, List<Account> paired) {
    String fix =
        paired.stream()
            .filter(account -> account.wallet().equals(onDevice.wallet()))
            .filter(account -> account.address().equals(from.toString()))
            .findFirst()
            .map(account -> "That address is paired: add --path \"%s\".".formatted(account.path()))
            .orElse(
                "Choose its account with --account or --path, or connect the Ledger that holds it.");
    return new SignBridgeException(
        ErrorCode.WRONG_ACCOUNT,
        "The request is from %s, but at %s this device has %s."
            .formatted(from, onDevice.path(), onDevice.address()),
        fix);
  }
}
