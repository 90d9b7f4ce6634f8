package dev.signbridge.verify.ticks;

import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The prices at which a position trades. Below them it holds only token 0, and above them only
 * token 1.
 */
public record TickRange(int lower, int upper) {
  public TickRange {
    if (!isValid(lower, upper)) {
      throw new IllegalArgumentException("No position has the ticks " + lower + " to " + upper);
    }
  }

  public static boolean isValid(int lower, int upper) {
    return SqrtPrice.MIN_TICK <= lower && lower < upper && upper <= SqrtPrice.MAX_TICK;
  }

  /** Returns what a pool pays for taking this liquidity out. */
  public Amounts withdrawal(BigInteger liquidity, SqrtPrice price) {
    return amounts(liquidity, price, RoundingMode.DOWN);
  }

  /** Returns what a pool asks for putting this liquidity in. */
  public Amounts deposit(BigInteger liquidity, SqrtPrice price) {
    return amounts(liquidity, price, RoundingMode.UP);
  }

  /** Returns the liquidity that Uniswap's position manager mints for at most these amounts. */
  public BigInteger liquidityFor(Amounts offered, SqrtPrice price) {
    BigInteger low = SqrtPrice.atTick(lower).x96();
    BigInteger high = SqrtPrice.atTick(upper).x96();
    BigInteger now = price.x96().max(low).min(high);
    List<BigInteger> limits = new ArrayList<>();
    if (!now.equals(high)) {
      // The manager rounds this product down before it goes on.
      BigInteger product = now.multiply(high).shiftRight(SqrtPrice.PLACES);
      limits.add(offered.amount0().multiply(product).divide(high.subtract(now)));
    }
    if (!now.equals(low)) {
      limits.add(offered.amount1().shiftLeft(SqrtPrice.PLACES).divide(now.subtract(low)));
    }
    return Collections.min(limits);
  }

  @Override
  public String toString() {
    return lower + " to " + upper;
  }

  /** The whitepaper's 6.29 and 6.30, whose three cases are one once the price is in the range. */
  private Amounts amounts(BigInteger liquidity, SqrtPrice price, RoundingMode rounding) {
    BigInteger low = SqrtPrice.atTick(lower).x96();
    BigInteger high = SqrtPrice.atTick(upper).x96();
    BigInteger now = price.x96().max(low).min(high);
    BigInteger one = BigInteger.ONE.shiftLeft(SqrtPrice.PLACES);
    return new Amounts(
        SqrtPrice.divide(
            liquidity.multiply(high.subtract(now)).multiply(one), now.multiply(high), rounding),
        SqrtPrice.divide(liquidity.multiply(now.subtract(low)), one, rounding));
  }
}
