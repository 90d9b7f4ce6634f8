package dev.signbridge.bridge.internal.bitcoin;

import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.base.Bytes;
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
import dev.signbridge.ledger.btc.AccountKey;
import dev.signbridge.ledger.btc.BitcoinApp;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.Transaction;
import dev.signbridge.psbt.TxIn;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Bitcoin's accounts, addresses and file format. */
public final class BitcoinChain implements Chain {
  /** The magic without its last byte, so that a PSBT broken there is still reported as one. */
  private static final Bytes PSBT = Psbt.MAGIC.slice(0, 4);

  private static final int NEWEST_TRANSACTION_VERSION = 3;

  @Override
  public ChainFamily family() {
    return ChainFamily.BITCOIN;
  }

  @Override
  public Optional<Signable> read(Payload payload) {
    if (!(payload instanceof Payload.Binary binary)) {
      return Optional.empty();
    }
    Bytes bytes = binary.bytes();
    if (bytes.size() > 1
        && bytes.at(0) >= 1
        && bytes.at(0) <= NEWEST_TRANSACTION_VERSION
        && bytes.at(1) == 0) {
      throw notAPsbt(Transaction.parse(bytes));
    }
    if (!bytes.startsWith(PSBT)) {
      return Optional.empty();
    }
    Psbt psbt = Psbt.parse(bytes);
    if (psbt.canFinalize()) {
      throw new SignBridgeException(
          ErrorCode.ALREADY_SIGNED,
          "This PSBT is already signed: every input has its signatures.",
          "Finalize and broadcast it with your wallet, or give the unsigned PSBT.");
    }
    return Optional.of(new PsbtSignable(psbt, psbt));
  }

  @Override
  public List<Account> accounts(DeviceSession session, AccountChoice choice) {
    BitcoinChoice chosen = new BitcoinChoice(choice);
    Network network = chosen.network().orElse(Network.MAINNET);
    List<KeyPath> paths = chosen.paths(network);
    BitcoinApp app = BitcoinApp.open(session, network);
    return paths.stream().map(path -> BitcoinAccounts.of(app.account(path), network)).toList();
  }

  @Override
  public List<Account> select(List<Account> accounts, AccountChoice choice) {
    BitcoinChoice chosen = new BitcoinChoice(choice);
    Network network = chosen.network().orElse(Network.MAINNET);
    List<KeyPath> paths = chosen.paths(network);
    List<Account> matching =
        accounts.stream()
            .filter(account -> BitcoinAccounts.network(account) == network)
            .filter(account -> paths.contains(account.path()))
            .toList();
    // The seed that was paired last comes first, whichever of its types were paired.
    List<String> seeds = matching.stream().map(Account::wallet).toList();
    return matching.stream()
        .sorted(
            Comparator.comparingInt((Account account) -> seeds.indexOf(account.wallet()))
                .thenComparingInt(account -> paths.indexOf(account.path())))
        .toList();
  }

  @Override
  public Address address(Account account, boolean change, int index) {
    if (index < 0 || index > BitcoinApp.MAX_ADDRESS_INDEX) {
      throw new SignBridgeException(
          ErrorCode.USAGE,
          "The address index %d is outside those that a Ledger can confirm.".formatted(index),
          "Choose an index from 0 to %d.".formatted(BitcoinApp.MAX_ADDRESS_INDEX));
    }
    int branch = change ? AccountKey.CHANGE : AccountKey.RECEIVE;
    return new Address(
        account,
        account.path().append(branch, index),
        BitcoinAccounts.key(account).address(BitcoinAccounts.network(account), branch, index));
  }

  @Override
  public void show(DeviceSession session, Address address) {
    KeyPath path = address.path();
    Account account = address.account();
    boolean change = path.size() == 5 && path.step(3) == AccountKey.CHANGE;
    int index = path.size() == 5 ? path.step(4) : 0;
    if (!address(account, change, index).equals(address)) {
      throw new SignBridgeException(
          ErrorCode.ADDRESS_MISMATCH,
          "The account does not have the address %s at %s.".formatted(address.text(), path),
          "Do not use that address. Derive it again from the paired account.");
    }
    BitcoinApp.open(session, BitcoinAccounts.network(account))
        .showAddress(BitcoinAccounts.key(account), change, index);
  }

  @Override
  public Node node(String network, Config config) {
    return new BitcoinNode(Network.parse(network), config.services().bitcoin(network));
  }

  private static SignBridgeException notAPsbt(Transaction raw) {
    if (raw.inputs().stream().allMatch(TxIn::isUnsigned)) {
      return new SignBridgeException(
          ErrorCode.UNSUPPORTED_TRANSACTION,
          "This is a raw Bitcoin transaction, which names neither its input amounts nor its keys.",
          "Export it from your wallet as a PSBT.");
    }
    return new SignBridgeException(
        ErrorCode.ALREADY_SIGNED,
        "This Bitcoin transaction is already signed. Its txid is %s.".formatted(raw.txid()),
        "Broadcast it with your wallet, or give the unsigned PSBT.");
  }
}
