package dev.signbridge.bridge.sunswap;

import static java.util.Map.entry;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Decimals;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.catalogue.Requests;
import dev.signbridge.bridge.internal.catalogue.Tool;
import dev.signbridge.bridge.internal.handle.Issued;
import dev.signbridge.bridge.internal.tron.TronPayer;
import dev.signbridge.bridge.internal.tron.TronResults;
import dev.signbridge.bridge.tron.TronPrepared;
import dev.signbridge.prepare.Slippage;
import dev.signbridge.prepare.tron.SunSwap;
import dev.signbridge.prepare.tron.SunSwapOrder;
import dev.signbridge.prepare.tron.SunSwapPlan;
import dev.signbridge.prepare.tron.SunSwapRouter;
import dev.signbridge.prepare.tron.SwapSide;
import dev.signbridge.prepare.tron.Trx;
import dev.signbridge.verify.Asset;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Prepares swaps on TRON. Get one from {@link dev.signbridge.bridge.SignBridge#sunswap()}. */
public final class SunSwapTools {
  private static final String SWAP = "prepare_sunswap_swap";

  private final Workspace workspace;

  /** Not API: only the bridge has a workspace. */
  public SunSwapTools(Workspace workspace) {
    this.workspace = workspace;
  }

  @Tool(
      name = SWAP,
      effect = Tool.Effect.PREPARES,
      description =
          "Prepare a swap on TRON through SunSwap V2, and return its review and a handle. Selling a token needs an allowance first, and the error names the approval. The Ledger shows only the txID.",
      example = "--from-token TRX --to-token USDT --amount 100")
  public TronPrepared prepareSwap(SunSwapRequest request) {
    Requests.check(request);
    Slippage slippage = Slippage.of(request.slippageBps, request.acknowledgeHighSlippage);
    long feeLimit = Trx.parse(request.feeLimitTrx);
    TronPayer payer = new TronPayer(workspace, request.wallet);
    SwapSide sold = side(payer, request.fromToken, "fromTokenDecimals", request.fromTokenDecimals);
    SwapSide bought = side(payer, request.toToken, "toTokenDecimals", request.toTokenDecimals);
    SunSwapOrder order =
        new SunSwapOrder(
            sold,
            bought,
            sold.parse(request.amount),
            slippage,
            Duration.ofSeconds(request.deadlineSeconds),
            feeLimit);
    Issued<SunSwapPlan> issued = payer.issue(SWAP, drafter -> SunSwap.prepare(drafter, order));
    SunSwapPlan plan = issued.plan();
    return TronResults.of(
        issued.first(), plan.call(), "sunswap_swap", plan.signature(), args(order, plan.quote()));
  }

  private static SwapSide side(
      TronPayer payer, String name, String hint, @Nullable Integer decimals) {
    if (!name.strip().equalsIgnoreCase("TRX")) {
      return SwapSide.of(payer.token(name, hint, decimals));
    }
    if (decimals != null && decimals != Trx.DECIMALS) {
      throw new SignBridgeException(
          ErrorCode.INVALID_ARGUMENT,
          "The argument %s is %d, but TRX has %d.".formatted(hint, decimals, Trx.DECIMALS),
          "Leave it out.");
    }
    return SwapSide.TRX;
  }

  private static Map<String, String> args(SunSwapOrder order, SunSwapPlan.Quote quote) {
    Asset sold = order.sold().asset();
    Asset bought = order.bought().asset();
    return Map.ofEntries(
        entry("fromToken", sold.contract().orElse(sold.symbol())),
        entry("fromSymbol", sold.symbol()),
        entry("toToken", bought.contract().orElse(bought.symbol())),
        entry("toSymbol", bought.symbol()),
        entry("amountIn", Decimals.format(order.amountIn(), order.sold().decimals())),
        entry("amountInBase", order.amountIn().toString()),
        entry("amountOutQuoted", Decimals.format(quote.quoted(), order.bought().decimals())),
        entry("amountOutMin", Decimals.format(quote.minimum(), order.bought().decimals())),
        entry("amountOutMinBase", quote.minimum().toString()),
        entry("path", quote.pathText()),
        entry("slippageBps", Integer.toString(order.slippage().bps())),
        entry("deadlineUnix", Long.toString(quote.deadline().getEpochSecond())),
        entry("router", SunSwapRouter.ADDRESS.toString()),
        entry("callValueSun", Long.toString(order.sun())));
  }
}
