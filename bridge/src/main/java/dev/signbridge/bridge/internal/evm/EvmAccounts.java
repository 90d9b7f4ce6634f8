package dev.signbridge.bridge.internal.evm;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.ledger.eth.EthereumApp;
import dev.signbridge.ledger.eth.EvmAddress;
import java.util.List;

/** Finds EVM accounts, on the device and among the paired ones. */
final class EvmAccounts {
  private static final KeyPath FIRST = EthereumApp.accountPath(0);

  private EvmAccounts() {}

  static KeyPath path(AccountChoice choice) {
    if (choice.addressType().isPresent() || choice.network().isPresent()) {
      throw new SignBridgeException(
          ErrorCode.USAGE,
          "An EVM account has one address on all chains, and a transaction names its own chain.",
          "Leave out the network and the address type.");
    }
    return choice.path().or(() -> choice.index().map(EthereumApp::accountPath)).orElse(FIRST);
  }

  static List<Account> at(KeyPath path, List<Account> accounts) {
    return accounts.stream().filter(account -> account.path().equals(path)).toList();
  }

  static Account read(EthereumApp app, KeyPath path) {
    EvmAddress address = app.address(path);
    EvmAddress wallet = path.equals(FIRST) ? address : app.address(FIRST);
    return Account.ofAddress(ChainFamily.EVM, wallet.toString(), path, address.toString());
  }
}
