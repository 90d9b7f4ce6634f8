package dev.signbridge.prepare.tron;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Decimals;
import dev.signbridge.ledger.tron.TronTransactionBuilder;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.SwapTerms;
import dev.signbridge.verify.Term;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;

/** Builds a swap on SunSwap V2 that pays the account itself. */
public final class SunSwap {
  private static final BigInteger HUNDRED = BigInteger.valueOf(100);
  private static final int NOTABLE_IMPACT_PERCENT = 3;

  private final TronDrafter drafter;
  private final SunSwapOrder order;
  private final Asset sold;
  private final Asset bought;

  private SunSwap(TronDrafter drafter, SunSwapOrder order) {
    this.drafter = drafter;
    this.order = order;
    this.sold = order.sold().asset();
    this.bought = order.bought().asset();
  }

  public static SunSwapPlan prepare(TronDrafter drafter, SunSwapOrder order) {
    return new SunSwap(drafter, order).plan();
  }

  private SunSwapPlan plan() {
    // An approval costs energy, so it is asked for only once nothing else stands in the way.
    order.sold().token().ifPresent(token -> token.requireBalance(order.amountIn()));
    SunSwapPlan.Quote quote = quote();
    order.sold().token().ifPresent(this::requireAllowance);
    Bytes data = SunSwapRouter.swap(order, quote, drafter.from());
    TronPlan call =
        drafter.draft(
            TronTransactionBuilder.call(drafter.from(), SunSwapRouter.ADDRESS, order.sun(), data),
            request(quote));
    requireMinimum(SunSwapRouter.amountOut(call.returned(), order.amountIn(), quote.path()), quote);
    return new SunSwapPlan(call, quote, SunSwapRouter.signature(order));
  }

  private SunSwapPlan.Quote quote() {
    // Of equal offers, the shorter path takes less energy.
    SunSwapRouter.Offer best =
        order.paths().stream()
            .map(path -> SunSwapRouter.offer(drafter, order.amountIn(), path))
            .max(
                Comparator.comparing(SunSwapRouter.Offer::amountOut)
                    .thenComparing(offer -> offer.failure().isEmpty())
                    .thenComparing(offer -> -offer.path().size()))
            .orElseThrow();
    if (best.failure().isPresent()) {
      throw new SignBridgeException(
          ErrorCode.NO_ROUTE,
          "SunSwap V2 gives no quote from %s to %s, directly or through WTRX: %s."
              .formatted(sold.symbol(), bought.symbol(), best.failure().get()),
          "Check that these tokens have a V2 pool, and that the service is of TRON's main network.");
    }
    BigInteger minimum = order.slippage().floor(best.amountOut());
    if (minimum.signum() == 0) {
      throw new SignBridgeException(
          ErrorCode.NO_ROUTE,
          "%s buys %s, which leaves no minimum above zero."
              .formatted(sold.format(order.amountIn()), bought.format(best.amountOut())),
          "Swap a larger amount.");
    }
    return new SunSwapPlan.Quote(
        best.path(), best.amountOut(), minimum, drafter.deadline(order.window()));
  }

  private void requireAllowance(Trc20 token) {
    BigInteger allowance = token.allowance(SunSwapRouter.ADDRESS);
    if (allowance.compareTo(order.amountIn()) < 0) {
      throw new SignBridgeException(
          ErrorCode.ALLOWANCE_TOO_LOW,
          "SunSwap's router may spend %s, and the swap needs %s."
              .formatted(sold.format(allowance), sold.format(order.amountIn())),
          "Send `prepare_tron_trc20_approve --from %s --token %s --spender %s --amount %s`, wait about 3 seconds for its block, and prepare the swap again."
              .formatted(
                  drafter.from(),
                  token.contract(),
                  SunSwapRouter.ADDRESS,
                  Decimals.format(order.amountIn(), token.decimals())));
    }
  }

  private void requireMinimum(BigInteger returned, SunSwapPlan.Quote quote) {
    if (returned.compareTo(quote.minimum()) < 0) {
      throw new SignBridgeException(
          ErrorCode.WOULD_REVERT,
          "The swap's dry run returns %s, less than the minimum of %s."
              .formatted(bought.format(returned), bought.format(quote.minimum())),
          "Prepare it again. If that repeats, set another service.");
    }
  }

  private TronRequest request(SunSwapPlan.Quote quote) {
    TronRequest request =
        TronRequest.call(
                "Swap %s for at least %s on SunSwap V2"
                    .formatted(sold.format(order.amountIn()), bought.format(quote.minimum())),
                new Output(
                    SunSwapRouter.ADDRESS.toString(), order.amountIn(), sold, Output.Role.CONTRACT),
                order.feeLimit())
            .withTerms(terms(quote), quote.deadline())
            .trusting(
                List.of(
                    Check.trusted(
                        "quote",
                        "The minimum is %d bps below %s, the price by the TRON node's word. Compare it with a price that you know."
                            .formatted(order.slippage().bps(), bought.format(quote.quoted())))))
            .noting(priceImpact(quote));
    for (SwapSide side : List.of(order.sold(), order.bought())) {
      request = side.token().map(request::about).orElse(request);
    }
    return request;
  }

  private List<Term> terms(SunSwapPlan.Quote quote) {
    return List.of(
        Term.exactly("protocol", "sunswap-v2"),
        Term.exactly("function", SunSwapRouter.function(order)),
        order.sold().claimAs(SwapTerms.INPUT_TOKEN),
        Term.exactly(SwapTerms.AMOUNT_IN, order.amountIn()).worded(sold.format(order.amountIn())),
        order.bought().claimAs(SwapTerms.OUTPUT_TOKEN),
        Term.exactly(SwapTerms.MINIMUM_OUT, quote.minimum()).worded(bought.format(quote.minimum())),
        Term.exactly(SwapTerms.RECEIVER, drafter.from()),
        Term.exactly("path", quote.pathText()),
        Term.exactly(SwapTerms.DEADLINE, quote.deadline().getEpochSecond())
            .worded(quote.deadline().toString()));
  }

  /** Slippage counts from the quote, so it does not guard against a pool that is too shallow. */
  private List<Notice> priceImpact(SunSwapPlan.Quote quote) {
    BigInteger sample = order.amountIn().divide(HUNDRED);
    BigInteger atSamplePrice =
        SunSwapRouter.offer(drafter, sample, quote.path()).amountOut().multiply(HUNDRED);
    if (atSamplePrice.compareTo(quote.quoted()) <= 0) {
      return List.of();
    }
    int percent =
        atSamplePrice
            .subtract(quote.quoted())
            .multiply(HUNDRED)
            .divide(atSamplePrice)
            .intValueExact();
    return percent < NOTABLE_IMPACT_PERCENT
        ? List.of()
        : List.of(
            new Notice(
                "price-impact",
                "The pool is shallow for this amount: the price is %d%% worse than for a hundredth of it."
                    .formatted(percent)));
  }
}
