package dev.signbridge.verify.chainflip;

import java.math.BigInteger;

/**
 * The worst price at which Chainflip swaps. It applies to the input after ingress and boost fees,
 * and the egress fee comes off afterwards, so a payout can be a little under deposit times price.
 *
 * @param x128 base units of output for each base unit of input, times 2^128; zero is no limit
 */
public record MinimumPrice(BigInteger x128) {
  private static final int FRACTION_BITS = 128;

  /** Returns the price of these amounts, rounded down. The input must be positive. */
  public static MinimumPrice of(BigInteger amountIn, BigInteger minimumOut) {
    return new MinimumPrice(minimumOut.shiftLeft(FRACTION_BITS).divide(amountIn));
  }

  /** Returns the least that this input must yield. */
  public BigInteger minimumOut(BigInteger amountIn) {
    return amountIn.multiply(x128).shiftRight(FRACTION_BITS);
  }
}
