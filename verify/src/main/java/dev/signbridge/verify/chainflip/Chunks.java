package dev.signbridge.verify.chainflip;

import java.math.BigInteger;

/**
 * How a swap is spread over time. Each chunk is swapped or refunded on its own.
 *
 * @param intervalBlocks in State Chain blocks of 6 seconds
 */
public record Chunks(long count, long intervalBlocks) {
  /** Returns the blocks from the first chunk to the last. */
  BigInteger spanBlocks() {
    return BigInteger.valueOf(count - 1).multiply(BigInteger.valueOf(intervalBlocks));
  }
}
