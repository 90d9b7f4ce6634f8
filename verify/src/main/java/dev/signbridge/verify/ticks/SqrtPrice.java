package dev.signbridge.verify.ticks;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Stream;

/**
 * The square root of a pool's price, which is base units of token 1 for one of token 0.
 *
 * @param x96 with 96 binary places
 */
public record SqrtPrice(BigInteger x96) {
  public static final int MAX_TICK = 887_272;
  public static final int MIN_TICK = -MAX_TICK;

  static final int PLACES = 96;

  private static final int WORKING_PLACES = 128;
  private static final BigInteger MAX_WORD = BigInteger.ONE.shiftLeft(256).subtract(BigInteger.ONE);
  private static final int WHOLE_IN_BPS = 10_000;

  /** At index i, the root price of the tick -2^i. */
  private static final List<BigInteger> FACTORS = factors();

  private static final BigInteger LOWEST = atTick(MIN_TICK).x96;
  private static final BigInteger HIGHEST = atTick(MAX_TICK).x96;

  /** Returns the root of 1.0001^tick. */
  public static SqrtPrice atTick(int tick) {
    if (tick < MIN_TICK || tick > MAX_TICK) {
      throw new IllegalArgumentException("No pool has the tick " + tick);
    }
    BigInteger product = BigInteger.ONE.shiftLeft(WORKING_PLACES);
    for (int bit = 0; bit < FACTORS.size(); bit++) {
      if ((Math.abs(tick) >> bit & 1) == 1) {
        product = product.multiply(FACTORS.get(bit)).shiftRight(WORKING_PLACES);
      }
    }
    BigInteger root = tick > 0 ? MAX_WORD.divide(product) : product;
    return new SqrtPrice(
        divide(root, BigInteger.ONE.shiftLeft(WORKING_PLACES - PLACES), RoundingMode.UP));
  }

  /** Returns whether a pool can be at this price. */
  public boolean isInBounds() {
    return x96.compareTo(LOWEST) >= 0 && x96.compareTo(HIGHEST) < 0;
  }

  /** Returns the highest tick whose price is not above this one. */
  public int tick() {
    int low = MIN_TICK;
    int high = MAX_TICK;
    while (low < high) {
      int middle = Math.floorDiv(low + high + 1, 2);
      if (atTick(middle).x96.compareTo(x96) <= 0) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /** Moves the price, not its root, up or down. It stops just inside a pool's bounds. */
  public SqrtPrice movedByBps(int bps) {
    BigInteger moved =
        x96.pow(2)
            .multiply(BigInteger.valueOf(WHOLE_IN_BPS + (long) bps))
            .divide(BigInteger.valueOf(WHOLE_IN_BPS))
            .sqrt();
    return new SqrtPrice(
        bps < 0
            ? moved.max(LOWEST.add(BigInteger.ONE))
            : moved.min(HIGHEST.subtract(BigInteger.ONE)));
  }

  /** Returns what both amounts together are worth in base units of token 1, rounded down. */
  public BigInteger valueOf(Amounts amounts) {
    return amounts.amount0().multiply(x96.pow(2)).shiftRight(2 * PLACES).add(amounts.amount1());
  }

  static BigInteger divide(BigInteger dividend, BigInteger divisor, RoundingMode rounding) {
    return new BigDecimal(dividend).divide(new BigDecimal(divisor), 0, rounding).toBigInteger();
  }

  /** The contracts hold each of these rounded to the nearest. */
  private static List<BigInteger> factors() {
    MathContext precision = new MathContext(80);
    BigDecimal one = new BigDecimal(BigInteger.ONE.shiftLeft(WORKING_PLACES));
    BigDecimal first = BigDecimal.ONE.divide(new BigDecimal("1.0001").sqrt(precision), precision);
    return Stream.iterate(first, factor -> factor.pow(2, precision))
        .limit(BigInteger.valueOf(MAX_TICK).bitLength())
        .map(factor -> factor.multiply(one).setScale(0, RoundingMode.HALF_UP).toBigInteger())
        .toList();
  }
}
