package dev.signbridge.base.internal;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Pattern;

/** Reads and writes integer amounts as people do. */
public final class Decimals {
  private static final int MAX_LENGTH = 100;
  private static final Pattern NUMBER = Pattern.compile("[0-9]+(\\.[0-9]*)?|\\.[0-9]+");

  private Decimals() {}

  /** Reads an amount such as "1.25" into base units. It never rounds or guesses at a comma. */
  public static BigInteger parse(String text, int decimals) {
    String number = text.strip();
    if (number.length() > MAX_LENGTH || !NUMBER.matcher(number).matches()) {
      throw new SignBridgeException(
          ErrorCode.INVALID_AMOUNT,
          SafeText.quote(text, 60)
              + (number.contains(",")
                  ? " has a comma, which could mean two things."
                  : " is not an amount."),
          "Write digits with at most one point and no sign, unit or separator, as in 1.5 or 1500.");
    }
    BigDecimal baseUnits = new BigDecimal(number).movePointRight(decimals).stripTrailingZeros();
    if (baseUnits.scale() > 0) {
      throw new SignBridgeException(
          ErrorCode.AMOUNT_TOO_PRECISE,
          "%s has more than the %d decimals of this asset.".formatted(number, decimals),
          "Round it yourself: SignBridge never changes an amount.");
    }
    return baseUnits.toBigIntegerExact();
  }

  /** Like {@link #parse}, for an amount that must move something. */
  public static BigInteger parsePositive(String text, int decimals) {
    BigInteger amount = parse(text, decimals);
    if (amount.signum() == 0) {
      throw new SignBridgeException(
          ErrorCode.INVALID_AMOUNT, "The amount is zero.", "Give an amount above zero.");
    }
    return amount;
  }

  /** Returns every significant digit and no trailing zero: 1250000 with 6 decimals is "1.25". */
  public static String format(BigInteger baseUnits, int decimals) {
    return new BigDecimal(baseUnits, decimals).stripTrailingZeros().toPlainString();
  }
}
