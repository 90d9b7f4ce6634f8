package dev.signbridge.prepare.chainflip.boost;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/** Multiplies amounts by fractions, rounding as the State Chain does. */
final class Ratios {
  static final long PERCENT = 100;
  static final long BPS = 10_000;
  static final long PPM = 1_000_000;

  private Ratios() {}

  /** Rounds to the nearest unit, and an exact half down. */
  static BigInteger nearest(BigInteger amount, long parts, long whole) {
    return new BigDecimal(amount.multiply(BigInteger.valueOf(parts)))
        .divide(BigDecimal.valueOf(whole), 0, RoundingMode.HALF_DOWN)
        .toBigIntegerExact();
  }

  /** Takes {@code part / whole} of an amount, with the fraction first cut to millionths. */
  static BigInteger share(BigInteger amount, BigInteger part, BigInteger whole) {
    return whole.signum() == 0
        ? BigInteger.ZERO
        : nearest(
            amount, part.multiply(BigInteger.valueOf(PPM)).divide(whole).longValueExact(), PPM);
  }
}
