package dev.signbridge.prepare.chainflip.encoding;

import dev.signbridge.verify.chainflip.ChainflipAsset;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/**
 * Turns a user's minimum into what a swap carries. The network rounds down when it applies a price,
 * so everything here rounds up.
 */
public final class MinimumPrices {
  private static final BigDecimal ONE_X128 = new BigDecimal(BigInteger.ONE.shiftLeft(128));

  private MinimumPrices() {}

  /** Returns the lowest {@code minPriceX128} at which the input yields the minimum. */
  public static BigInteger ofAmounts(BigInteger amountIn, BigInteger minimumOut) {
    if (amountIn.signum() <= 0 || minimumOut.signum() < 0) {
      throw new IllegalArgumentException("A price needs an input, and no negative output");
    }
    return new BigDecimal(minimumOut)
        .multiply(ONE_X128)
        .divide(new BigDecimal(amountIn), 0, RoundingMode.CEILING)
        .toBigIntegerExact();
  }

  /** Returns the {@code minPriceX128} of a price in whole coins of output for one of input. */
  public static BigInteger ofPrice(BigDecimal price, ChainflipAsset input, ChainflipAsset output) {
    int shift = output.asset().decimals().orElseThrow() - input.asset().decimals().orElseThrow();
    return price
        .scaleByPowerOfTen(shift)
        .multiply(ONE_X128)
        .setScale(0, RoundingMode.CEILING)
        .toBigIntegerExact();
  }

  /**
   * Returns the amount that a Bitcoin payload must state for this minimum to hold. The network
   * makes a price of it by way of a square root, which loses up to one base unit.
   */
  public static BigInteger forBitcoinPayload(BigInteger minimumOut) {
    return minimumOut.signum() == 0 ? minimumOut : minimumOut.add(BigInteger.ONE);
  }
}
