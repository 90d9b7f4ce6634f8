package dev.signbridge.bridge.chainflip;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.bitcoin.PairedWallet;
import dev.signbridge.bridge.internal.config.Config;
import dev.signbridge.bridge.internal.evm.EvmPayer;
import dev.signbridge.bridge.internal.handle.Issued;
import dev.signbridge.bridge.internal.handle.Issuer;
import dev.signbridge.bridge.internal.tron.TronPayer;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.prepare.bitcoin.AccountScan;
import dev.signbridge.prepare.bitcoin.BitcoinAddress;
import dev.signbridge.prepare.bitcoin.FeeMarket;
import dev.signbridge.prepare.bitcoin.FeeRate;
import dev.signbridge.prepare.bitcoin.Sats;
import dev.signbridge.prepare.chainflip.swap.Commission;
import dev.signbridge.prepare.chainflip.swap.Quoter;
import dev.signbridge.prepare.chainflip.swap.Swapper;
import dev.signbridge.prepare.chainflip.swap.Trade;
import dev.signbridge.prepare.tron.Trc20;
import dev.signbridge.prepare.tron.Trx;
import dev.signbridge.services.ChainflipBrokerClient;
import dev.signbridge.services.ChainflipClient;
import dev.signbridge.services.Esplora;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;

/** Carries out one {@link ChainflipSwapRequest}. */
final class VaultSwaps {
  static final String TOOL = "prepare_chainflip_swap";

  private final Workspace workspace;
  private final ChainflipSwapRequest request;
  private final Config config;
  private final Trade trade;
  private final Commission commission;
  private final ChainflipClient node;

  VaultSwaps(Workspace workspace, ChainflipSwapRequest request) {
    this.workspace = workspace;
    this.request = request;
    config = workspace.config();
    trade = TradeArguments.trade(request);
    commission = TradeArguments.commission(request, config);
    node = new ChainflipClient(config.services().chainflipNode().url());
  }

  ChainflipQuote quote() {
    BigInteger amount = TradeArguments.amount(request, trade);
    return ChainflipQuote.of(
        new Quoter(node, trade).price(amount, commission, commission.brokerFeeBps(node)));
  }

  PreparedChainflipSwap prepare() {
    Optional<ChainflipBrokerClient> api = brokerApi();
    Issued<Swapper.Planned> issued =
        switch (trade.from().chain()) {
          case BITCOIN -> fromBitcoin(api);
          case TRON -> fromTron(api);
          default -> fromEvm(api);
        };
    return PreparedChainflipSwap.of(issued, api.isPresent() ? "broker" : "local");
  }

  private Issued<Swapper.Planned> fromBitcoin(Optional<ChainflipBrokerClient> api) {
    OptionalLong sats =
        TradeArguments.isMax(request)
            ? OptionalLong.empty()
            : OptionalLong.of(Sats.parse(request.amount));
    Optional<FeeRate> rate = Optional.ofNullable(request.feeRateSatPerVb).map(FeeRate::asked);
    PairedWallet wallet = new PairedWallet(workspace, Network.MAINNET, AccountScan.USUAL_GAP);
    PairedWallet.Source source = source(wallet);
    Swapper swapper = swapper(api, source.account());
    // The minimum holds while the deposit waits, so a slow one is likelier to be refunded.
    FeeMarket market =
        rate.map(own -> FeeMarket.at(wallet.esplora(), own, request.allowHighFee))
            .orElseGet(
                () ->
                    FeeMarket.following(
                        wallet.esplora(), Esplora.FeeEstimates::fastestFee, request.allowHighFee));
    return new Issuer(workspace)
        .issue(
            TOOL,
            source.account(),
            held -> swapper.fromBitcoin(source.scan(), source.addresses(), sats, market, held));
  }

  private PairedWallet.Source source(PairedWallet wallet) {
    if (request.wallet != null) {
      TradeArguments.refuseIf(
          request.accountIndex != null || request.addressType != null,
          "A wallet is given, and also an accountIndex or addressType.",
          "Give only one of them.");
      return wallet.holding(List.of(BitcoinAddress.parse(request.wallet, Network.MAINNET)));
    }
    AccountChoice choice =
        AccountChoice.defaults().withIndex(Objects.requireNonNullElse(request.accountIndex, 0));
    return wallet.account(
        request.addressType == null ? choice : choice.withAddressType(request.addressType));
  }

  private Issued<Swapper.Planned> fromEvm(Optional<ChainflipBrokerClient> api) {
    BigInteger amount = TradeArguments.amount(request, trade);
    EvmPayer payer = EvmPayer.of(workspace, config, request.fromChain, request.wallet);
    Swapper swapper = swapper(api, payer.account());
    return new Issuer(workspace)
        .issue(TOOL, payer.account(), held -> swapper.fromEvm(payer.wallet(), amount, held));
  }

  private Issued<Swapper.Planned> fromTron(Optional<ChainflipBrokerClient> api) {
    BigInteger amount = TradeArguments.amount(request, trade);
    long feeLimit = Trx.parse(request.feeLimitTrx);
    TronPayer payer = new TronPayer(workspace, request.wallet);
    Swapper swapper = swapper(api, payer.account());
    Optional<Trc20> token =
        trade.from().asset().contract().map(contract -> payer.token(contract, "fromToken", null));
    return payer.issue(TOOL, drafter -> swapper.fromTron(drafter, token, amount, feeLimit));
  }

  private Swapper swapper(Optional<ChainflipBrokerClient> api, Account payer) {
    Receiver receiver =
        Receiver.of(workspace, config, trade, Optional.ofNullable(request.toAddress), payer);
    return new Swapper(node, api, trade, receiver.address(), commission, receiver.notices());
  }

  /** Returns the broker's API, if the broker is to encode. */
  private Optional<ChainflipBrokerClient> brokerApi() {
    Optional<ChainflipBrokerClient> api =
        config
            .services()
            .chainflipBroker()
            .map(service -> new ChainflipBrokerClient(service.url()));
    if (trade.from() == ChainflipAsset.BTC
        && config
            .services()
            .chainflipBroker()
            .filter(config.services().chainflipNode()::sharesOperatorWith)
            .isPresent()) {
      throw new SignBridgeException(
          ErrorCode.INVALID_CONFIG,
          "Chainflip's node and the broker are the same server, so the broker would vouch for its own deposit address.",
          "Set CHAINFLIP_RPC_URL to a node that the broker does not run.");
    }
    if (api.isEmpty() && "broker".equals(request.encoder)) {
      throw new SignBridgeException(
          ErrorCode.INVALID_CONFIG,
          "No broker's API is set.",
          "Set CHAINFLIP_BROKER_URL, or broker_url under [chainflip], or encode locally.");
    }
    Optional<ChainflipBrokerClient> chosen = api.filter(broker -> !"local".equals(request.encoder));
    if (chosen.isEmpty() && commission.broker().isEmpty()) {
      throw new SignBridgeException(
          ErrorCode.MISSING_ARGUMENT,
          "Every Chainflip swap names a broker, and none is set.",
          "Give its account as broker, or set CHAINFLIP_BROKER_ACCOUNT or CHAINFLIP_BROKER_URL.");
    }
    return chosen;
  }
}
