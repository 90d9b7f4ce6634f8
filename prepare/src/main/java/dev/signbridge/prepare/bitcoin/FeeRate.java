package dev.signbridge.prepare.bitcoin;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Decimals;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/** A fee rate, in Bitcoin Core's unit of satoshis for 1,000 virtual bytes. */
public record FeeRate(long satPerKvB) {
  static final FeeRate ONE_SAT_PER_VB = new FeeRate(1_000);

  /** The default floor for relay since Bitcoin Core 29.1. */
  private static final BigDecimal LOWEST = new BigDecimal("0.1");

  private static final int DECIMALS = 3;

  /** Takes a rate that somebody asks for, and refuses one that no node relays. */
  public static FeeRate asked(BigDecimal satPerVb) {
    if (satPerVb.compareTo(LOWEST) < 0) {
      throw new SignBridgeException(
          ErrorCode.FEE_TOO_LOW,
          "Nodes do not relay a transaction at %s sat/vB.".formatted(satPerVb),
          "Pay at least %s sat/vB. Many nodes ask for 1.".formatted(LOWEST));
    }
    return of(satPerVb);
  }

  static FeeRate of(BigDecimal satPerVb) {
    return new FeeRate(
        satPerVb.movePointRight(DECIMALS).setScale(0, RoundingMode.CEILING).longValueExact());
  }

  /** Returns the rate that a fee comes to, rounded down. */
  static FeeRate paidBy(long fee, long vsize) {
    return new FeeRate(fee * 1_000 / vsize);
  }

  long fee(long vsize) {
    return (satPerKvB * vsize + 999) / 1_000;
  }

  boolean isBelow(FeeRate other) {
    return satPerKvB < other.satPerKvB;
  }

  public BigDecimal satPerVb() {
    return BigDecimal.valueOf(satPerKvB, DECIMALS);
  }

  @Override
  public String toString() {
    return Decimals.format(BigInteger.valueOf(satPerKvB), DECIMALS) + " sat/vB";
  }
}
