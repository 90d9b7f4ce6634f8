package dev.signbridge.bridge.internal.tron;

import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.Address;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.internal.Chain;
import dev.signbridge.bridge.internal.Node;
import dev.signbridge.bridge.internal.Signable;
import dev.signbridge.bridge.internal.config.Config;
import dev.signbridge.bridge.internal.input.Payload;
import dev.signbridge.ledger.tron.TronAddress;
import dev.signbridge.ledger.tron.TronApp;
import dev.signbridge.ledger.tron.TronTransaction;
import java.util.List;
import java.util.Optional;

/** TRON, through Ledger's Tron app. */
public final class TronChain implements Chain {
  /** The tag of field 1, with which both raw_data and a whole transaction start. */
  private static final int FIRST_BYTE = 0x0a;

  @Override
  public ChainFamily family() {
    return ChainFamily.TRON;
  }

  @Override
  public Optional<Signable> read(Payload payload) {
    if (payload instanceof Payload.Binary binary && binary.bytes().at(0) == FIRST_BYTE) {
      return Optional.of(new TronSignable(TronTransaction.parse(binary.bytes())));
    }
    if (payload instanceof Payload.Document document
        && TronTransaction.isTronJson(document.json())) {
      return Optional.of(new TronSignable(TronTransaction.fromJson(document.json())));
    }
    return Optional.empty();
  }

  @Override
  public List<Account> accounts(DeviceSession session, AccountChoice choice) {
    KeyPath path = pathOrFirst(choice);
    return List.of(account(TronApp.open(session), path));
  }

  @Override
  public List<Account> select(List<Account> accounts, AccountChoice choice) {
    KeyPath path = pathOrFirst(choice);
    return accounts.stream().filter(account -> account.path().equals(path)).toList();
  }

  @Override
  public void show(DeviceSession session, Address address) {
    TronApp app = TronApp.open(session);
    requireSame(address, app.address(address.path()));
    requireSame(address, app.showAddress(address.path()));
  }

  @Override
  public Node node(String network, Config config) {
    return new TronNode(config);
  }

  /** Returns the path that the choice names, if it names one. */
  static Optional<KeyPath> path(AccountChoice choice) {
    if (choice.addressType().isPresent() || choice.network().isPresent()) {
      throw new SignBridgeException(
          ErrorCode.USAGE,
          "A TRON account has one address, which is the same on every network.",
          "Leave out the network and the address type.");
    }
    return choice.path().or(() -> choice.index().map(TronApp::accountPath));
  }

  static Account account(TronApp app, KeyPath path) {
    KeyPath first = TronApp.accountPath(0);
    TronAddress address = app.address(path);
    TronAddress wallet = path.equals(first) ? address : app.address(first);
    return Account.ofAddress(ChainFamily.TRON, wallet.toString(), path, address.toString());
  }

  static KeyPath pathOrFirst(AccountChoice choice) {
    return path(choice).orElse(TronApp.accountPath(0));
  }

  private static void requireSame(Address expected, TronAddress onDevice) {
    if (!onDevice.toString().equals(expected.text())) {
      throw new SignBridgeException(
          ErrorCode.WRONG_ACCOUNT,
          "At %s this device has %s, but the paired account is %s."
              .formatted(expected.path(), onDevice, expected.text()),
          "Connect the paired Ledger and check its passphrase.");
    }
  }
}
