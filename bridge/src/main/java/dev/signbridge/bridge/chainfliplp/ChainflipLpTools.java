package dev.signbridge.bridge.chainfliplp;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Decimals;
import dev.signbridge.bridge.Prepared;
import dev.signbridge.bridge.evm.PreparedEvm;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.catalogue.OptIn;
import dev.signbridge.bridge.internal.catalogue.Requests;
import dev.signbridge.bridge.internal.catalogue.Tool;
import dev.signbridge.bridge.internal.config.Services;
import dev.signbridge.bridge.internal.config.ToolGroup;
import dev.signbridge.bridge.internal.handle.Issuer;
import dev.signbridge.bridge.internal.hotkey.ChainflipLpSigner;
import dev.signbridge.bridge.internal.hotkey.HotCall;
import dev.signbridge.prepare.chainflip.encoding.StateChainAccount;
import dev.signbridge.prepare.chainflip.lp.AccountCalls;
import dev.signbridge.prepare.chainflip.lp.Change;
import dev.signbridge.prepare.chainflip.lp.LimitOrders;
import dev.signbridge.prepare.chainflip.lp.LpAssets;
import dev.signbridge.prepare.chainflip.lp.LpCall;
import dev.signbridge.prepare.chainflip.lp.LpSources;
import dev.signbridge.prepare.chainflip.lp.OrderKey;
import dev.signbridge.prepare.chainflip.lp.Price;
import dev.signbridge.prepare.chainflip.lp.PriceGuard;
import dev.signbridge.prepare.chainflip.lp.PriceRange;
import dev.signbridge.prepare.chainflip.lp.RangeOrders;
import dev.signbridge.services.ChainflipClient;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import java.math.BigInteger;
import java.util.Optional;

/**
 * Runs a liquidity provider's account. The LP server signs its calls with its own hot key, and no
 * device confirms them. Deposits and the gateway's calls are signed on the Ledger. Get one from
 * {@link dev.signbridge.bridge.SignBridge#chainflipLp()}.
 */
@OptIn(ToolGroup.CHAINFLIP_LP)
public final class ChainflipLpTools {
  private static final String REGISTER = "prepare_chainflip_lp_register";
  private static final String REFUND_ADDRESS = "prepare_chainflip_lp_refund_address";
  private static final String DEPOSIT_ADDRESS = "prepare_chainflip_lp_deposit_address";
  private static final String WITHDRAW = "prepare_chainflip_lp_withdraw";
  private static final String LIMIT_ORDER = "prepare_chainflip_lp_limit_order";
  private static final String RANGE_ORDER = "prepare_chainflip_lp_range_order";
  private static final String CLOSE_ORDER = "prepare_chainflip_lp_close_order";
  private static final String NO_DEVICE = " The LP server signs it; no device confirms.";

  private final Workspace workspace;

  /** Not API: only the bridge has a workspace. */
  public ChainflipLpTools(Workspace workspace) {
    this.workspace = workspace;
  }

  @Tool(
      name = REGISTER,
      effect = Tool.Effect.PREPARES,
      description =
          "Prepare registering the Chainflip LP server's funded account as a liquidity provider."
              + NO_DEVICE)
  public Prepared prepareRegister() {
    return issue(REGISTER, AccountCalls.register());
  }

  @Tool(
      name = REFUND_ADDRESS,
      effect = Tool.Effect.PREPARES,
      description =
          "Prepare setting the Chainflip LP account's refund address on a chain. Deposits need one on the asset's chain, and orders also on ethereum."
              + NO_DEVICE,
      example = "--chain bitcoin")
  public Prepared prepareRefundAddress(RefundAddressRequest request) {
    Requests.check(request);
    return issue(
        REFUND_ADDRESS,
        AccountCalls.refundAddress(
            LpArguments.address(workspace, LpAssets.parseChain(request.chain), request.address)));
  }

  @Tool(
      name = DEPOSIT_ADDRESS,
      effect = Tool.Effect.PREPARES,
      description =
          "Prepare opening a channel for deposits into the Chainflip LP account. Sending the handle returns its address."
              + NO_DEVICE,
      example = "--asset BTC")
  public Prepared prepareDepositAddress(DepositAddressRequest request) {
    Requests.check(request);
    return issue(
        DEPOSIT_ADDRESS,
        AccountCalls.depositAddress(sources(), LpAssets.parse(request.asset), request.boostFeeBps));
  }

  @Tool(
      name = WITHDRAW,
      effect = Tool.Effect.PREPARES,
      description =
          "Prepare withdrawing a free Chainflip LP balance to a paired or listed address."
              + NO_DEVICE,
      example = "--asset USDC --amount 500")
  public Prepared prepareWithdraw(WithdrawRequest request) {
    Requests.check(request);
    ChainflipAsset asset = LpAssets.parse(request.asset);
    Optional<BigInteger> amount =
        Optional.of(request.amount.strip())
            .filter(text -> !text.equalsIgnoreCase("max"))
            .map(text -> Decimals.parsePositive(text, asset.asset().decimals().orElseThrow()));
    return issue(
        WITHDRAW,
        AccountCalls.withdraw(
            sources(), asset, amount, LpArguments.address(workspace, asset.chain(), request.to)));
  }

  @Tool(
      name = LIMIT_ORDER,
      effect = Tool.Effect.PREPARES,
      description =
          "Prepare setting, resizing or moving a Chainflip limit order. A sell's price is rounded up, and a buy's down."
              + NO_DEVICE,
      example = "--asset BTC --side sell --order-id 1 --amount 0.5 --price 100000")
  public Prepared prepareLimitOrder(LimitOrderRequest request) {
    Requests.check(request);
    OrderKey key = LpArguments.order(request.asset, request.side, request.orderId);
    Change change = LpArguments.change(request.change);
    BigInteger amount = LpArguments.amount(request.amount, key.offered());
    Optional<Price> price =
        Optional.ofNullable(request.price).map(text -> Price.parse(text, key.base()));
    return issue(
        LIMIT_ORDER,
        new PriceGuard(sources())
            .admit(
                new LimitOrders(sources()).build(key, change, amount, price),
                request.acknowledgeAnyPrice));
  }

  @Tool(
      name = RANGE_ORDER,
      effect = Tool.Effect.PREPARES,
      description =
          "Prepare setting, resizing or moving a Chainflip range order. Prices are rounded inwards."
              + NO_DEVICE,
      example = "--asset BTC --order-id 1 --min-price 90000 --max-price 110000 --base-amount 0.1")
  public Prepared prepareRangeOrder(RangeOrderRequest request) {
    Requests.check(request);
    OrderKey key = LpArguments.order(request.asset, "range", request.orderId);
    RangeOrders.Size size = LpArguments.size(request, key.base());
    Optional<PriceRange> prices = LpArguments.prices(request, key.base());
    return issue(
        RANGE_ORDER,
        new PriceGuard(sources())
            .admit(
                new RangeOrders(sources())
                    .build(key, LpArguments.change(request.change), size, prices),
                request.acknowledgeAnyPrice));
  }

  @Tool(
      name = CLOSE_ORDER,
      effect = Tool.Effect.PREPARES,
      description =
          "Prepare closing a Chainflip order, whose funds return to the free balance." + NO_DEVICE,
      example = "--asset BTC --kind sell --order-id 1")
  public Prepared prepareCloseOrder(CloseOrderRequest request) {
    Requests.check(request);
    OrderKey key = LpArguments.order(request.asset, request.kind, request.orderId);
    return issue(
        CLOSE_ORDER,
        key.kind() == OrderKey.Kind.RANGE
            ? new RangeOrders(sources())
                .build(
                    key, Change.SET, new RangeOrders.Liquidity(BigInteger.ZERO), Optional.empty())
            : new LimitOrders(sources()).build(key, Change.SET, BigInteger.ZERO, Optional.empty()));
  }

  @Tool(
      name = Deposits.TOOL,
      effect = Tool.Effect.PREPARES,
      description =
          "Prepare a deposit from the Ledger into the owner's Chainflip liquidity account. The account must have an open deposit address for the asset, which a node other than the LP server confirms, with its expiry. Returns a review and a handle.",
      example = "--asset BTC --amount 0.05")
  public PreparedDeposit prepareDeposit(DepositRequest request) {
    Requests.check(request);
    return new Deposits(workspace, request).prepare();
  }

  @Tool(
      name = Fundings.FUND,
      effect = Tool.Effect.PREPARES,
      description =
          "Prepare FLIP from the Ledger, on Ethereum, for the fees of the owner's Chainflip liquidity account. If an approval is needed, the result is that approval, and the funding is under next: send it once the approval is mined.",
      example = "--amount 10")
  public PreparedEvm prepareFunding(FundingRequest request) {
    Requests.check(request);
    return new Fundings(workspace).fund(request);
  }

  @Tool(
      name = Fundings.REDEEM,
      effect = Tool.Effect.PREPARES,
      description =
          "Prepare the Ethereum call that collects FLIP whose redemption the owner's Chainflip account requested earlier. The Ledger pays the gas, and the FLIP goes where that request said.")
  public PreparedEvm prepareRedemption(RedemptionRequest request) {
    Requests.check(request);
    return new Fundings(workspace).redeem(request);
  }

  @Tool(
      name = "get_chainflip_lp_balances",
      effect = Tool.Effect.READS,
      description = "Get what the Chainflip LP account holds outside its orders.")
  public LpBalances balances() {
    return LpBalances.of(sources().server().freeBalances());
  }

  @Tool(
      name = "get_chainflip_lp_orders",
      effect = Tool.Effect.READS,
      description = "List a Chainflip LP account's open orders, with their prices and the pools'.",
      example = "--asset BTC")
  public LpOrders orders(OrdersRequest request) {
    Requests.check(request);
    Services services = workspace.config().services();
    StateChainAccount account =
        Optional.ofNullable(request.account)
            .or(services::chainflipLpAccount)
            .map(StateChainAccount::parse)
            .orElseThrow(
                () ->
                    new SignBridgeException(
                        ErrorCode.MISSING_ARGUMENT,
                        "No account is named, and an LP server does not tell its own.",
                        "Give account, or set CHAINFLIP_LP_ACCOUNT or lp_account under [chainflip]."));
    return LpOrders.read(
        new ChainflipClient(services.chainflipNode().url()).pools(),
        account,
        Optional.ofNullable(request.asset).map(LpAssets::parse).map(OrderKey::requirePool));
  }

  @Tool(
      name = "get_chainflip_lp_channels",
      effect = Tool.Effect.READS,
      description =
          "List the Chainflip LP account's open deposit channels, and those of anyone's swaps.")
  public LpChannels channels(ChannelsRequest request) {
    Requests.check(request);
    return LpChannels.read(
        sources(), Optional.ofNullable(request.asset).map(LpAssets::parse), request.limit);
  }

  private Prepared issue(String tool, LpCall call) {
    return new Issuer(workspace)
        .issue(
            tool,
            ChainflipLpSigner.INSTANCE,
            new HotCall(call.description(), call.bytes(), call.claims()));
  }

  private LpSources sources() {
    return ChainflipLpSigner.sources(workspace.config());
  }
}
