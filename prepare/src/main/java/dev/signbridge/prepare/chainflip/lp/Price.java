package dev.signbridge.prepare.chainflip.lp;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Decimals;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import dev.signbridge.verify.chainflip.lp.LpPool;
import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * A price as a person gives it, and the ticks next to it. It is compared with powers of 1.0001 in
 * integers, and so owes nothing to the root prices by which a review reads a tick.
 */
public final class Price {
  private static final int MAX_DECIMALS = 60;
  private static final int MAX_TICK = 887_272;
  private static final int PLACES = 256;
  private static final BigInteger STEP = BigInteger.valueOf(10_001);
  private static final BigInteger WHOLE = BigInteger.valueOf(10_000);

  private final BigDecimal usdcPerCoin;

  /** The price in base units is {@code quoteUnits / baseUnits}. */
  private final BigInteger quoteUnits;

  private final BigInteger baseUnits;

  private Price(BigInteger scaled, int baseDecimals) {
    usdcPerCoin = new BigDecimal(scaled, MAX_DECIMALS).stripTrailingZeros();
    quoteUnits = scaled.multiply(BigInteger.TEN.pow(LpPool.QUOTE.decimals().orElseThrow()));
    baseUnits = BigInteger.TEN.pow(MAX_DECIMALS + baseDecimals);
  }

  /** Reads the USDC that one whole coin is to trade for. */
  public static Price parse(String text, ChainflipAsset base) {
    Price price =
        new Price(Decimals.parse(text, MAX_DECIMALS), base.asset().decimals().orElseThrow());
    if (price.compareWith(-MAX_TICK) < 0 || price.compareWith(MAX_TICK) > 0) {
      throw new SignBridgeException(
          ErrorCode.INVALID_ARGUMENT,
          "No pool can have the price %s.".formatted(price),
          "Give the USDC that one whole %s is to trade for.".formatted(base.asset().symbol()));
    }
    return price;
  }

  BigDecimal usdcPerCoin() {
    return usdcPerCoin;
  }

  /** Returns the highest tick that is not above this price. */
  int tickDown() {
    int low = -MAX_TICK;
    int high = MAX_TICK;
    while (low < high) {
      int middle = (low + high + 1) >> 1;
      if (compareWith(middle) >= 0) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /** Returns the lowest tick that is not below this price. */
  int tickUp() {
    int down = tickDown();
    return compareWith(down) == 0 ? down : down + 1;
  }

  @Override
  public String toString() {
    return usdcPerCoin.toPlainString();
  }

  private int compareWith(int tick) {
    return tick >= 0
        ? compare(quoteUnits, baseUnits, tick)
        : -compare(baseUnits, quoteUnits, -tick);
  }

  /**
   * The exact power has up to 12 million bits, so it is raised only if its bounds do not decide.
   */
  private static int compare(BigInteger numerator, BigInteger denominator, int exponent) {
    BigInteger scaled = numerator.shiftLeft(PLACES);
    if (scaled.compareTo(denominator.multiply(power(exponent, BigInteger.ZERO))) < 0) {
      return -1;
    }
    if (scaled.compareTo(denominator.multiply(power(exponent, BigInteger.ONE))) > 0) {
      return 1;
    }
    return numerator
        .multiply(WHOLE.pow(exponent))
        .compareTo(denominator.multiply(STEP.pow(exponent)));
  }

  /**
   * Returns a lower bound of 1.0001^exponent, or an upper one if 1 is added after each rounding.
   */
  private static BigInteger power(int exponent, BigInteger added) {
    BigInteger product = BigInteger.ONE.shiftLeft(PLACES);
    BigInteger square = STEP.shiftLeft(PLACES).divide(WHOLE).add(added);
    for (int rest = exponent; rest > 0; rest >>= 1) {
      if ((rest & 1) == 1) {
        product = product.multiply(square).shiftRight(PLACES).add(added);
      }
      square = square.pow(2).shiftRight(PLACES).add(added);
    }
    return product;
  }
}
