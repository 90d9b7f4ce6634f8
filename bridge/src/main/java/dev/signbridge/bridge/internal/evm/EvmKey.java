package dev.signbridge.bridge.internal.evm;

import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.base.KeyPath;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.internal.Context;
import dev.signbridge.ledger.eth.EthereumApp;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.verify.evm.Sender;
import java.util.Optional;

/** The EVM account that signs something which names no sender of its own. */
record EvmKey(EthereumApp app, KeyPath path, EvmAddress address) {
  /** Returns the chosen account as far as the pairings tell it. */
  static Sender paired(Context context) {
    KeyPath path = EvmAccounts.path(context.options().account());
    return new Sender(
        path,
        EvmAccounts.at(path, context.paired()).stream()
            .findFirst()
            .map(account -> EvmAddress.parse(account.address())));
  }

  static EvmKey onDevice(DeviceSession session, Context context) {
    KeyPath path = EvmAccounts.path(context.options().account());
    EthereumApp app = EthereumApp.open(session);
    Account account = EvmAccounts.read(app, path);
    context.requirePairedIfAny(account);
    return new EvmKey(app, path, EvmAddress.parse(account.address()));
  }

  Sender sender() {
    return new Sender(path, Optional.of(address));
  }
}
