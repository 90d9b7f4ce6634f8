package dev.signbridge.verify.chainflip;

/**
 * How a swap is spread over time. Each chunk is swapped or refunded on its own.
 *
 * @param intervalBlocks in State Chain blocks of 6 seconds
 */
public record Chunks(long count, long intervalBlocks) {}
