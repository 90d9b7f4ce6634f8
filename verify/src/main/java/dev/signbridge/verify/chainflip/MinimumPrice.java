package dev.signbridge.verify.chainflip;

import dev.signbridge.verify.ticks.SqrtPrice;
import java.math.BigInteger;

/**
 * The worst price at which Chainflip swaps. It applies to the input after ingress and boost fees,
 * and the egress fee comes off afterwards, so a payout can be a little under deposit times price.
 *
 * @param x128 base units of output for each base unit of input, times 2^128; zero is no limit
 */
public record MinimumPrice(BigInteger x128) {
  private static final int FRACTION_BITS = 128;
  private static final BigInteger LOWEST_ROOT = SqrtPrice.atTick(SqrtPrice.MIN_TICK).x96();
  private static final BigInteger HIGHEST_ROOT = SqrtPrice.atTick(SqrtPrice.MAX_TICK).x96();

  /** Returns the price of these amounts, rounded down. The input must be positive. */
  public static MinimumPrice of(BigInteger amountIn, BigInteger minimumOut) {
    return new MinimumPrice(minimumOut.shiftLeft(FRACTION_BITS).divide(amountIn));
  }

  /** Returns the price that the network makes of a Bitcoin payload, by way of its square root. */
  public static MinimumPrice ofBitcoinPayload(BigInteger sats, BigInteger minimumOut) {
    BigInteger rootX96 =
        sats.signum() <= 0
            ? HIGHEST_ROOT
            : minimumOut.shiftLeft(2 * FRACTION_BITS).divide(sats).sqrt().shiftRight(32);
    return new MinimumPrice(rootX96.max(LOWEST_ROOT).min(HIGHEST_ROOT).pow(2).shiftRight(64));
  }

  /** Returns the least that this input must yield. */
  public BigInteger minimumOut(BigInteger amountIn) {
    return amountIn.multiply(x128).shiftRight(FRACTION_BITS);
  }
}
