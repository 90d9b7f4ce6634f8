package dev.signbridge.prepare.lifi;

import java.math.BigInteger;

/** Shares in basis points. */
final class Bps {
  private static final BigInteger WHOLE = BigInteger.valueOf(10_000);

  private Bps() {}

  static BigInteger of(BigInteger amount, int bps) {
    return amount.multiply(BigInteger.valueOf(bps)).divide(WHOLE);
  }

  /** Returns a share of at most the whole, to the nearest point. */
  static int nearest(BigInteger part, BigInteger whole) {
    return (share(part.min(whole).shiftLeft(1), whole).intValueExact() + 1) / 2;
  }

  static BigInteger share(BigInteger part, BigInteger whole) {
    return part.multiply(WHOLE).divide(whole.max(BigInteger.ONE));
  }
}
