package dev.signbridge.prepare.chainflip.lp;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.services.Chainflip;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import dev.signbridge.verify.chainflip.lp.LpPool;
import dev.signbridge.verify.chainflip.lp.LpTerms;
import dev.signbridge.verify.ticks.Amounts;
import dev.signbridge.verify.ticks.SqrtPrice;
import dev.signbridge.verify.ticks.TickRange;
import java.math.BigInteger;
import java.util.Optional;

/** Builds calls on range orders. Both prices are rounded inwards to ticks. */
public record RangeOrders(LpSources sources) {
  /** The size of an order, or of its change. */
  public sealed interface Size {}

  /** Setting 0 closes the order. */
  public record Liquidity(BigInteger liquidity) implements Size {}

  /** At most these amounts, of which one may be left to follow from the other. */
  public record UpTo(Optional<BigInteger> base, Optional<BigInteger> usdc, int slippageBps)
      implements Size {}

  /** The pool and the order as a node reports them. */
  private record Market(OrderKey key, TickRange range, Quotes quotes) {
    SqrtPrice price() {
      return quotes.ofRanges();
    }

    String words(Amounts amounts) {
      return key.pool().format(amounts);
    }

    String usdc() {
      return key.pool().priceAt(price()).toPlainString() + " USDC";
    }
  }

  /**
   * Builds a call that sets or changes an order.
   *
   * @param prices empty keeps the open order's
   */
  public LpCall build(OrderKey key, Change change, Size size, Optional<PriceRange> prices) {
    CallBuilder call = key.call(change);
    prices.ifPresentOrElse(asked -> putRange(call, asked), () -> call.claim(LpTerms.TICKS, ""));
    boolean isZero = size.equals(new Liquidity(BigInteger.ZERO));
    change.requireEffect(isZero, prices.isPresent());
    Optional<Chainflip.RangeOrder> open =
        sources.existing(
            call,
            key,
            prices.isEmpty() || change == Change.DECREASE || (isZero && change != Change.SET),
            orders ->
                orders.ranges().stream().filter(order -> order.id().equals(key.id())).findFirst(),
            order ->
                "a liquidity of %d from %s to %s USDC"
                    .formatted(
                        order.liquidity(),
                        key.pool().priceAt(order.startTick()).toPlainString(),
                        key.pool().priceAt(order.endTick()).toPlainString()));
    Optional<TickRange> range =
        prices.map(PriceRange::ticks).or(() -> open.map(RangeOrders::ticksOf));
    ObjectNode json =
        change == Change.SET
            ? call.params().putObject("size")
            : call.params().putObject("size_change").putObject(change.id());

    if (size instanceof UpTo upTo) {
      Market market = market(key, range.orElseThrow(() -> rangeUnknown(key)));
      RangeAmounts amounts = putAmounts(call, json.putObject("AssetAmounts"), upTo, market);
      estimate(call, change, market, amounts.liquidity(), open);
      return call.build(change.describe(key, "at most " + market.words(amounts.maximum()), false));
    }
    BigInteger liquidity = ((Liquidity) size).liquidity();
    json.putObject("Liquidity").put("liquidity", CallBuilder.hex(liquidity));
    call.claim(LpTerms.LIQUIDITY, liquidity);
    range
        .filter(known -> !(isZero && change == Change.SET))
        .flatMap(known -> sources.advice(call, "The pool's price", node -> market(key, known)))
        .ifPresent(market -> estimate(call, change, market, liquidity, open));
    return call.build(change.describe(key, "a liquidity of " + liquidity, isZero));
  }

  private static void putRange(CallBuilder call, PriceRange prices) {
    TickRange ticks = prices.ticks();
    call.params().putObject("tick_range").put("start", ticks.lower()).put("end", ticks.upper());
    call.claimPrice(LpTerms.MIN_PRICE, prices.min(), true)
        .claimPrice(LpTerms.MAX_PRICE, prices.max(), false);
  }

  private static RangeAmounts putAmounts(
      CallBuilder call, ObjectNode json, UpTo size, Market market) {
    RangeAmounts amounts =
        RangeAmounts.of(
            market.range(), market.price(), size.base(), size.usdc(), size.slippageBps());
    if (amounts.liquidity().signum() == 0) {
      throw new SignBridgeException(
          ErrorCode.INVALID_POSITION,
          "These amounts buy no liquidity in that range at the pool's price of %s."
              .formatted(market.usdc()),
          "A range above the price takes only the base asset, one below it only USDC, and one around it both.");
    }
    putPair(json.putObject("maximum"), amounts.maximum());
    putPair(json.putObject("minimum"), amounts.minimum());
    Asset base = market.key().base().asset();
    call.claimAmount(LpTerms.MAX_BASE, size.base().orElse(amounts.maximum().amount0()), base)
        .claimAmount(
            LpTerms.MAX_USDC, size.usdc().orElse(amounts.maximum().amount1()), LpPool.QUOTE)
        .claimAmount(LpTerms.MIN_BASE, amounts.minimum().amount0(), base)
        .claimAmount(LpTerms.MIN_USDC, amounts.minimum().amount1(), LpPool.QUOTE);
    return amounts;
  }

  private static void putPair(ObjectNode json, Amounts amounts) {
    json.put("base", CallBuilder.hex(amounts.amount0()))
        .put("quote", CallBuilder.hex(amounts.amount1()));
  }

  private void estimate(
      CallBuilder call,
      Change change,
      Market market,
      BigInteger liquidity,
      Optional<Chainflip.RangeOrder> open) {

    if (liquidity.signum() == 0) {
      return;
    }
    boolean takesOut = change == Change.DECREASE;
    Amounts amounts =
        takesOut
            ? market.range().withdrawal(liquidity, market.price())
            : market.range().deposit(liquidity, market.price());
    call.trust(
        "pool-price",
        "At the node's price of %s, this is a liquidity of %d, made of %s."
            .formatted(market.usdc(), liquidity, market.words(amounts)));
    if (takesOut) {
      return;
    }
    if (amounts.amount0().signum() == 0 || amounts.amount1().signum() == 0) {
      call.note(
          "out-of-range",
          "The pool's price of %s is outside the range, which earns nothing until it gets there."
              .formatted(market.usdc()));
    }
    Amounts needed =
        open.filter(order -> change == Change.SET)
            .map(
                order ->
                    amounts.beyond(ticksOf(order).withdrawal(order.liquidity(), market.price())))
            .orElse(amounts);
    sources.noteShortfall(call, market.key().base(), needed.amount0());
    sources.noteShortfall(call, ChainflipAsset.USDC, needed.amount1());
  }

  private Market market(OrderKey key, TickRange range) {
    return new Market(key, range, Quotes.ask(sources.node(), key.base()));
  }

  private static TickRange ticksOf(Chainflip.RangeOrder order) {
    return new TickRange(order.startTick(), order.endTick());
  }

  private static SignBridgeException rangeUnknown(OrderKey key) {
    return new SignBridgeException(
        ErrorCode.MISSING_ARGUMENT,
        "Amounts need a range, and none is known for %s.".formatted(key),
        "Give minPrice and maxPrice. For an open order, check its id, the node and CHAINFLIP_LP_ACCOUNT.");
  }
}
