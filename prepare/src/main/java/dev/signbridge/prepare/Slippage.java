package dev.signbridge.prepare;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import java.math.BigInteger;

/** How far a price may move against the user, in hundredths of a percent. */
public record Slippage(int bps) {
  public static final int DEFAULT_BPS = 50;
  public static final int MAX_BPS = 500;
  public static final int MAX_UNACKNOWLEDGED_BPS = 100;
  private static final BigInteger WHOLE = BigInteger.valueOf(10_000);

  /** Applies the rule of every swap: a loose limit is what a sandwich attack feeds on. */
  public static Slippage of(int bps, boolean acknowledged) {
    if (bps < 0 || bps > MAX_BPS) {
      throw new SignBridgeException(
          ErrorCode.SLIPPAGE_TOO_HIGH,
          "A slippage of %d bps is outside 0 to %d.".formatted(bps, MAX_BPS),
          "Allow less, or trade a smaller amount.");
    }
    if (bps > MAX_UNACKNOWLEDGED_BPS && !acknowledged) {
      throw new SignBridgeException(
          ErrorCode.SLIPPAGE_TOO_HIGH,
          "A slippage of %d bps lets others take that much of the trade.".formatted(bps),
          "Allow at most %d bps, or set acknowledgeHighSlippage if the user means it."
              .formatted(MAX_UNACKNOWLEDGED_BPS));
    }
    return new Slippage(bps);
  }

  /** Returns the least that may be received for a quoted output, rounded down. */
  public BigInteger floor(BigInteger quoted) {
    return quoted.multiply(WHOLE.subtract(BigInteger.valueOf(bps))).divide(WHOLE);
  }

  /** Returns the most that may be paid for a quoted input, rounded up. */
  public BigInteger ceiling(BigInteger quoted) {
    return quoted
        .multiply(WHOLE.add(BigInteger.valueOf(bps)))
        .add(WHOLE.subtract(BigInteger.ONE))
        .divide(WHOLE);
  }
}
