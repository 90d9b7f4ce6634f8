package dev.signbridge.base.internal;

import java.math.BigDecimal;
import java.math.BigInteger;

/** Writes integer amounts as people read them. */
public final class Decimals {
  private Decimals() {}

  /** Returns every significant digit and no trailing zero: 1250000 with 6 decimals is "1.25". */
  public static String format(BigInteger baseUnits, int decimals) {
    return new BigDecimal(baseUnits, decimals).stripTrailingZeros().toPlainString();
  }
}
