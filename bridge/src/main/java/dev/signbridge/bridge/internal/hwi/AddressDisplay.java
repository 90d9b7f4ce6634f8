package dev.signbridge.bridge.internal.hwi;

import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.Address;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.internal.Ceremony;
import dev.signbridge.bridge.internal.Chain;
import dev.signbridge.bridge.internal.Chains;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.ledger.btc.AccountKey;
import dev.signbridge.ledger.btc.AddressType;
import dev.signbridge.ledger.btc.BitcoinApp;
import dev.signbridge.ledger.btc.Network;
import java.util.Optional;

/** Shows an address of a standard account. */
record AddressDisplay(Workspace workspace, Network network, Listener listener) {
  private static final int ACCOUNT_STEPS = 3;

  /** The key, if the caller names one, must be the device's. Nothing is shown otherwise. */
  String show(KeyPath path, AddressType type, Optional<DescriptorKey> named) {
    requireStandard(path, type);
    Chain bitcoin = Chains.of(ChainFamily.BITCOIN);
    AccountChoice choice =
        AccountChoice.defaults().withPath(path.prefix(ACCOUNT_STEPS)).withNetwork(network.id());
    try (DeviceSession session = workspace.openDevice(listener)) {
      named.ifPresent(key -> key.requireHeldBy(BitcoinApp.open(session, network)));
      Account account = bitcoin.accounts(session, choice).get(0);
      Address address = bitcoin.address(account, path.step(3) == AccountKey.CHANGE, path.step(4));
      Ceremony.show(workspace, session, address, listener);
      return address.text();
    }
  }

  private void requireStandard(KeyPath path, AddressType type) {
    if (path.size() != ACCOUNT_STEPS + 2
        || !path.prefix(ACCOUNT_STEPS).equals(type.accountPath(network, path.index(2)))
        || (path.step(3) != AccountKey.RECEIVE && path.step(3) != AccountKey.CHANGE)
        || path.isHardened(4)) {
      throw new SignBridgeException(
          ErrorCode.INVALID_PATH,
          "A Ledger shows no %s address of %s at %s.".formatted(type.id(), network.id(), path),
          "Use a path like %s, or correct --addr-type or --chain."
              .formatted(type.accountPath(network, 0).append(0, 0)));
    }
  }
}
