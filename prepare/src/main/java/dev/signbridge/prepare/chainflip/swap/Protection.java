package dev.signbridge.prepare.chainflip.swap;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.prepare.Slippage;
import dev.signbridge.verify.Asset;
import java.math.BigInteger;
import java.util.Optional;

/**
 * Where a swap's minimum comes from. It is never zero.
 *
 * @param minOut the user's own minimum, which takes the place of the quote less the slippage
 * @param acknowledged whether the user accepts a minimum far under the quote
 */
public record Protection(Slippage slippage, Optional<BigInteger> minOut, boolean acknowledged) {
  private static final Slippage LOOSEST = new Slippage(Slippage.MAX_BPS);
  private static final Slippage UNREMARKABLE = new Slippage(Slippage.MAX_UNACKNOWLEDGED_BPS);

  /** Returns the least that is to reach the receiver, for the payout that the node quotes. */
  BigInteger leastPayout(BigInteger quoted, Asset bought) {
    BigInteger least = minOut.orElseGet(() -> slippage.floor(quoted));
    if (least.compareTo(quoted) > 0) {
      throw new SignBridgeException(
          ErrorCode.WOULD_REFUND,
          "The minimum of %s is above the quote of %s, so Chainflip would refund the deposit, less its fees."
              .formatted(bought.format(least), bought.format(quoted)),
          "Lower minOut, or leave it out.");
    }
    if (least.compareTo(LOOSEST.floor(quoted)) < 0) {
      throw tooLow(least, quoted, LOOSEST, bought, "Raise minOut.");
    }
    if (!acknowledged && least.compareTo(UNREMARKABLE.floor(quoted)) < 0) {
      throw tooLow(
          least,
          quoted,
          UNREMARKABLE,
          bought,
          "Raise minOut, or set acknowledgeHighSlippage if the user means it.");
    }
    return least;
  }

  private static SignBridgeException tooLow(
      BigInteger least, BigInteger quoted, Slippage limit, Asset bought, String fix) {
    return new SignBridgeException(
        ErrorCode.SLIPPAGE_TOO_HIGH,
        "The minimum of %s is more than %d bps under the quote of %s, which lets others take the difference."
            .formatted(bought.format(least), limit.bps(), bought.format(quoted)),
        fix);
  }
}
