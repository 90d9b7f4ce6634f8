package dev.signbridge.services;

import dev.signbridge.base.Bytes;
import java.math.BigInteger;
import java.util.Optional;

/**
 * What became of a mined transaction.
 *
 * @param to empty where a contract was created
 */
public record EvmReceipt(
    boolean succeeded, BigInteger block, BigInteger gasUsed, Bytes from, Optional<Bytes> to) {}
