package dev.signbridge.bridge.internal.bitcoin;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.internal.Chains;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.prepare.bitcoin.AccountScan;
import dev.signbridge.prepare.bitcoin.BitcoinAddress;
import dev.signbridge.prepare.bitcoin.OwnAddress;
import dev.signbridge.services.EsploraClient;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The paired accounts of one Bitcoin network, and the service that knows their coins. */
public final class PairedWallet {
  /** A paired account, and the addresses to spend from: none for all of them. */
  public record Source(Account account, AccountScan scan, List<OwnAddress> addresses) {}

  private final Workspace workspace;
  private final Network network;
  private final int gapLimit;
  private final EsploraClient esplora;

  public PairedWallet(Workspace workspace, Network network, int gapLimit) {
    this.workspace = workspace;
    this.network = network;
    this.gapLimit = gapLimit;
    this.esplora = esplora(workspace, network);
  }

  public static EsploraClient esplora(Workspace workspace, Network network) {
    return new EsploraClient(
        workspace.config().services().bitcoin(network.id()).url(),
        workspace.home().transactionCache());
  }

  /** Returns whether the text, in its usual spelling, is among the account's first addresses. */
  public static boolean isNear(Account account, String address) {
    return AccountScan.isNear(
        BitcoinAccounts.key(account), BitcoinAccounts.network(account), address);
  }

  public EsploraClient esplora() {
    return esplora;
  }

  public AccountScan scan(Account account) {
    return new AccountScan(BitcoinAccounts.key(account), network, esplora, gapLimit);
  }

  /** Returns the whole of the chosen account, or throws {@code not_paired}. */
  public Source account(AccountChoice choice) {
    return whole(workspace.paired(ChainFamily.BITCOIN, choice.withNetwork(network.id())));
  }

  /**
   * Returns each paired address type of one account number, all of the seed that was paired last.
   */
  public List<Account> allTypes(int index) {
    AccountChoice choice = AccountChoice.defaults().withIndex(index).withNetwork(network.id());
    String seed = workspace.paired(ChainFamily.BITCOIN, choice).wallet();
    return Chains.of(ChainFamily.BITCOIN)
        .select(workspace.paired(ChainFamily.BITCOIN), choice)
        .stream()
        .filter(account -> account.wallet().equals(seed))
        .toList();
  }

  /** Returns the one account that has all these addresses. */
  public Source holding(List<BitcoinAddress> addresses) {
    List<Source> accounts = accounts();
    List<Source> owners =
        addresses.stream()
            .distinct()
            .map(
                address ->
                    owner(accounts, address.script())
                        .orElseThrow(() -> notPaired(address.text() + " is not an address")))
            .toList();
    Source first = owners.get(0);
    if (!owners.stream().allMatch(owner -> owner.account().equals(first.account()))) {
      throw new SignBridgeException(
          ErrorCode.CONFLICTING_ARGUMENTS,
          "The source addresses are of different accounts or address types.",
          "Prepare one payment for each account and type.");
    }
    return new Source(
        first.account(),
        first.scan(),
        owners.stream().flatMap(owner -> owner.addresses().stream()).toList());
  }

  /** Returns the account that a transaction's first input is of. */
  public Source spending(String txid) {
    return esplora.transaction(txid).stream()
        .flatMap(transaction -> transaction.inputs().stream().limit(1))
        .flatMap(input -> input.spent().stream())
        .findFirst()
        .flatMap(coin -> owner(accounts(), coin.script()))
        .orElseThrow(
            () -> notPaired("The transaction %s does not start with a coin".formatted(txid)));
  }

  private List<Source> accounts() {
    return workspace.paired(ChainFamily.BITCOIN).stream()
        .filter(account -> BitcoinAccounts.network(account) == network)
        .map(this::whole)
        .toList();
  }

  private Source whole(Account account) {
    return new Source(account, scan(account), List.of());
  }

  /**
   * The service hears of other accounts only if no account has the script among its first
   * addresses.
   */
  private static Optional<Source> owner(List<Source> accounts, Bytes script) {
    return first(accounts, scan -> scan.findNear(script))
        .or(() -> first(accounts, scan -> scan.find(script)));
  }

  private static Optional<Source> first(
      List<Source> accounts, Function<AccountScan, Optional<OwnAddress>> search) {
    return accounts.stream()
        .flatMap(
            source ->
                search
                    .apply(source.scan())
                    .map(found -> new Source(source.account(), source.scan(), List.of(found)))
                    .stream())
        .findFirst();
  }

  private SignBridgeException notPaired(String subject) {
    return new SignBridgeException(
        ErrorCode.NOT_PAIRED,
        "%s of any %s account that is paired for the device \"%s\"."
            .formatted(subject, network.id(), workspace.device().name()),
        "Pair its account with `signbridge pair btc --account N` or the tool pair_ledger_btc, or raise gapLimit.");
  }
}
