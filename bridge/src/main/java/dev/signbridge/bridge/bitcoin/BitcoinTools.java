package dev.signbridge.bridge.bitcoin;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.internal.Pairing;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.bitcoin.BitcoinResults;
import dev.signbridge.bridge.internal.bitcoin.PairedWallet;
import dev.signbridge.bridge.internal.catalogue.Requests;
import dev.signbridge.bridge.internal.catalogue.Tool;
import dev.signbridge.bridge.internal.handle.Handles;
import dev.signbridge.bridge.internal.handle.Issuer;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.prepare.bitcoin.AccountScan;
import dev.signbridge.prepare.bitcoin.BitcoinAddress;
import dev.signbridge.prepare.bitcoin.BitcoinBump;
import dev.signbridge.prepare.bitcoin.BitcoinSend;
import dev.signbridge.prepare.bitcoin.FeeMarket;
import dev.signbridge.prepare.bitcoin.FeeRate;
import dev.signbridge.prepare.bitcoin.Pending;
import dev.signbridge.services.Esplora;
import dev.signbridge.services.EsploraClient;
import dev.signbridge.verify.Claims;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Reads Bitcoin balances and prepares payments. Get one from {@link
 * dev.signbridge.bridge.SignBridge#bitcoin()}.
 */
public final class BitcoinTools {
  private static final String SEND = "prepare_btc_send";
  private static final String BUMP = "prepare_btc_rbf_bump";

  private final Workspace workspace;

  /** Not API: only the bridge has a workspace. */
  public BitcoinTools(Workspace workspace) {
    this.workspace = workspace;
  }

  @Tool(
      name = "pair_ledger_btc",
      effect = Tool.Effect.PAIRS,
      description =
          "Pair a Bitcoin account in all four address types, and ask the Esplora service which addresses are used. If the service fails, the account is paired and the counts are left out.",
      example = "--show")
  public PairedBitcoin pair(PairBitcoinRequest request, Listener listener) {
    Requests.check(request);
    Network network = Network.parse(request.network);
    PairedWallet wallet = new PairedWallet(workspace, network, request.gapLimit);
    Pairing pairing =
        Pairing.run(
            workspace,
            ChainFamily.BITCOIN,
            AccountChoice.defaults().withIndex(request.accountIndex).withNetwork(network.id()),
            request.show,
            listener);
    List<AccountScan> scans = pairing.accounts().stream().map(wallet::scan).toList();
    Optional<SignBridgeException> problem = Optional.empty();
    try {
      scans.forEach(AccountScan::scan);
    } catch (SignBridgeException e) {
      if (e.code() == ErrorCode.INTERRUPTED) {
        throw e;
      }
      problem = Optional.of(e);
    }
    return PairedBitcoin.of(
        request, pairing, scans.stream().flatMap(scan -> scan.known().stream()).toList(), problem);
  }

  @Tool(
      name = "get_btc_balance",
      effect = Tool.Effect.READS,
      description = "Read the confirmed and unconfirmed balance of one Bitcoin address.",
      example = "--address bc1q…")
  public AddressBalance balance(AddressBalanceRequest request) {
    Requests.check(request);
    Network network = Network.parse(request.network);
    BitcoinAddress address = address(request.address, network);
    Esplora.AddressStats stats =
        Objects.requireNonNull(esplora(network).stats(List.of(address.text())).get(address.text()));
    return AddressBalance.of(address.text(), address.type(), stats, network);
  }

  @Tool(
      name = "get_btc_account_balance",
      effect = Tool.Effect.READS,
      description =
          "Add up a paired Bitcoin account, by a fresh scan of every address type. Needs no device. One failed look-up is an error, and never a smaller total.",
      example = "--account 0")
  public AccountBalance accountBalance(AccountBalanceRequest request) {
    Requests.check(request);
    Network network = Network.parse(request.network);
    PairedWallet wallet = new PairedWallet(workspace, network, request.gapLimit);
    List<Account> accounts = wallet.allTypes(request.accountIndex);
    return AccountBalance.of(
        accounts.get(0),
        network,
        accounts.stream().flatMap(account -> wallet.scan(account).scan().stream()).toList());
  }

  @Tool(
      name = "get_btc_fee_estimates",
      effect = Tool.Effect.READS,
      description = "Read the current Bitcoin fee rates in sat/vB.")
  public FeeRates feeEstimates(FeeEstimatesRequest request) {
    Requests.check(request);
    return FeeRates.of(esplora(Network.parse(request.network)).feeEstimates());
  }

  @Tool(
      name = "get_btc_tx_history",
      effect = Tool.Effect.READS,
      description = "List a Bitcoin address's transactions, the newest first.",
      example = "--address bc1q… --limit 10")
  public AddressHistory history(AddressHistoryRequest request) {
    Requests.check(request);
    Network network = Network.parse(request.network);
    BitcoinAddress address = address(request.address, network);
    return AddressHistory.of(address, esplora(network).history(address.text(), request.limit));
  }

  @Tool(
      name = SEND,
      effect = Tool.Effect.PREPARES,
      description =
          "Prepare a Bitcoin payment from a paired account. Returns a review and a handle for send_transaction, which holds its coins for 15 minutes. The Ledger shows each recipient, amount and the fee.",
      example = "--to bc1q… --amount 0.001 --fee-rate 2.5")
  public PreparedBitcoin prepareSend(BitcoinSendRequest request) {
    Requests.check(request);
    Network network = Network.parse(request.network);
    SendTerms terms = new SendTerms(request, network, workspace.config().contacts());
    PairedWallet wallet = new PairedWallet(workspace, network, request.gapLimit);
    PairedWallet.Source source = terms.source(wallet);
    BitcoinSend send = terms.send(source, wallet.esplora());
    return BitcoinResults.of(
        new Issuer(workspace).issue(SEND, source.account(), send::build), network);
  }

  @Tool(
      name = BUMP,
      effect = Tool.Effect.PREPARES,
      description =
          "Prepare a replacement with a higher fee for an unconfirmed Bitcoin transaction of a paired account (BIP 125). Payments and memos keep their order. Returns a review and a handle for send_transaction.",
      example = "--txid 4a5e… --fee-rate 25")
  public PreparedBitcoin prepareBump(BumpRequest request) {
    Requests.check(request);
    Network network = Network.parse(request.network);
    String txid = EsploraClient.txid(request.txid.strip());
    FeeRate rate = FeeRate.asked(request.newFeeRate);
    PairedWallet wallet = new PairedWallet(workspace, network, request.gapLimit);
    Optional<PairedWallet.Source> named =
        Optional.ofNullable(request.wallet)
            .map(address -> wallet.holding(List.of(BitcoinAddress.parse(address, network))));
    Pending pending = Pending.fetch(wallet.esplora(), txid);
    PairedWallet.Source source = named.orElseGet(() -> wallet.spending(txid));
    Optional<Claims> earlier =
        new Handles(workspace).current().findByTxid(txid).map(handle -> handle.terms().claims());
    FeeMarket market = FeeMarket.at(wallet.esplora(), rate, request.allowHighFee);
    return BitcoinResults.of(
        new Issuer(workspace)
            .issue(
                BUMP,
                source.account(),
                reservations ->
                    BitcoinBump.build(
                        source.scan(),
                        pending,
                        market,
                        Optional.ofNullable(request.reduceOutput),
                        earlier,
                        reservations)),
        network);
  }

  private BitcoinAddress address(String nameOrAddress, Network network) {
    return BitcoinAddress.parse(
        workspace.config().contacts().resolve(ChainFamily.BITCOIN, nameOrAddress), network);
  }

  private EsploraClient esplora(Network network) {
    return PairedWallet.esplora(workspace, network);
  }
}
