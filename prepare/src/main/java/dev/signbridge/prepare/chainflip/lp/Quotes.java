package dev.signbridge.prepare.chainflip.lp;

import dev.signbridge.prepare.chainflip.NodeAssets;
import dev.signbridge.services.Chainflip;
import dev.signbridge.services.ChainflipClient;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import dev.signbridge.verify.chainflip.lp.LpPool;
import dev.signbridge.verify.ticks.SqrtPrice;
import dev.signbridge.verify.ticks.TickRange;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Optional;

/** A pool's prices as a node reports them. */
record Quotes(LpPool pool, Chainflip.PoolPrice roots) {
  private static final BigDecimal FAR_PERCENT = BigDecimal.ONE;

  static Quotes ask(ChainflipClient node, ChainflipAsset base) {
    return new Quotes(new LpPool(base), node.pools().price(NodeAssets.id(base)));
  }

  /** Returns the price that decides what a range order holds. In a thin pool it can be stale. */
  SqrtPrice ofRanges() {
    return new SqrtPrice(roots.rangeOrders());
  }

  /** Returns the best bid for one who sells, and the best ask for one who buys. */
  BigDecimal best(boolean sells) {
    return pool.priceAt(
        (sells ? roots.sell() : roots.buy()).map(SqrtPrice::new).orElse(ofRanges()));
  }

  /** Orders never match each other: a swap takes each at its own price, however bad that is. */
  Optional<String> crossing(boolean sells, SqrtPrice offer) {
    BigDecimal best = best(sells);
    if (best.signum() == 0) {
      return Optional.empty();
    }
    BigDecimal above =
        pool.priceAt(offer).subtract(best).movePointRight(2).divide(best, 2, RoundingMode.HALF_UP);
    BigDecimal worse = sells ? above.negate() : above;
    if (worse.compareTo(FAR_PERCENT) <= 0) {
      return Optional.empty();
    }
    return Optional.of(
        "This order %s the pool's price of %s USDC by %s%%. The next swap can fill it at the order's own price, and the difference is lost."
            .formatted(
                sells ? "sells under" : "buys over", best.toPlainString(), worse.toPlainString()));
  }

  /**
   * A range starts to sell, and to buy, at the point in it that is nearest to the ranges' price.
   */
  Optional<String> crossing(TickRange range) {
    BigInteger low = SqrtPrice.atTick(range.lower()).x96();
    BigInteger high = SqrtPrice.atTick(range.upper()).x96();
    BigInteger start = roots.rangeOrders().max(low).min(high);
    SqrtPrice offer = new SqrtPrice(start);
    return crossing(true, offer)
        .filter(words -> !start.equals(high))
        .or(() -> crossing(false, offer).filter(words -> !start.equals(low)));
  }
}
