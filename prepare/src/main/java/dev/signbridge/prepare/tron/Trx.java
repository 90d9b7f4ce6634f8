package dev.signbridge.prepare.tron;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Decimals;
import dev.signbridge.verify.Asset;
import java.math.BigInteger;

/** TRON's coin. */
public final class Trx {
  public static final int DECIMALS = 6;
  static final Asset ASSET = Asset.coin("TRX", DECIMALS);

  private Trx() {}

  /** Reads an amount above zero into sun. */
  public static long parse(String amount) {
    BigInteger sun = Decimals.parsePositive(amount, DECIMALS);
    if (sun.bitLength() >= Long.SIZE) {
      throw new SignBridgeException(
          ErrorCode.INVALID_AMOUNT,
          ASSET.format(sun) + " is more than TRON can count.",
          "Give the amount in TRX, not in sun.");
    }
    return sun.longValue();
  }

  /** Returns an amount in TRX, with no unit. */
  public static String of(long sun) {
    return Decimals.format(BigInteger.valueOf(sun), DECIMALS);
  }
}
