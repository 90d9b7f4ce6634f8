package dev.signbridge.prepare.lifi;

import java.math.BigInteger;

/** Shares in basis points, rounded down. */
final class Bps {
  private static final BigInteger WHOLE = BigInteger.valueOf(10_000);

  private Bps() {}

  static BigInteger of(BigInteger amount, int bps) {
    return amount.multiply(BigInteger.valueOf(bps)).divide(WHOLE);
  }

  static BigInteger share(BigInteger part, BigInteger whole) {
    return part.multiply(WHOLE).divide(whole.max(BigInteger.ONE));
  }
}
