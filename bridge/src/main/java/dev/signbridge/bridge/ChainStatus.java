package dev.signbridge.bridge;

import java.math.BigInteger;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * What a chain says of a transaction.
 *
 * @param gasUsed with {@code from} and {@code to}, on EVM chains
 * @param confirmations on Bitcoin
 * @param feeTrx with {@code energyUsed} and {@code receiptResult}, on TRON
 */
public record ChainStatus(
    Status status,
    Optional<BigInteger> blockNumber,
    OptionalLong confirmations,
    Optional<BigInteger> gasUsed,
    Optional<String> from,
    Optional<String> to,
    Optional<String> feeTrx,
    OptionalLong energyUsed,
    Optional<String> receiptResult) {

  /** How far a transaction has come. */
  public enum Status {
    SUCCESS,
    FAILED,
    PENDING,
    /** The service answered, and does not know it. */
    UNKNOWN
  }

  public static final ChainStatus UNKNOWN =
      plain(Status.UNKNOWN, Optional.empty(), OptionalLong.empty());
  public static final ChainStatus PENDING =
      plain(Status.PENDING, Optional.empty(), OptionalLong.empty());

  /** Returns what a server said of a call that it signed and submitted itself. */
  public static ChainStatus reported(boolean succeeded) {
    return plain(
        succeeded ? Status.SUCCESS : Status.FAILED, Optional.empty(), OptionalLong.empty());
  }

  public static ChainStatus minedOnBitcoin(long height, long confirmations) {
    return plain(
        Status.SUCCESS, Optional.of(BigInteger.valueOf(height)), OptionalLong.of(confirmations));
  }

  public static ChainStatus minedOnEvm(
      boolean succeeded, BigInteger block, BigInteger gasUsed, String from, Optional<String> to) {
    return new ChainStatus(
        succeeded ? Status.SUCCESS : Status.FAILED,
        Optional.of(block),
        OptionalLong.empty(),
        Optional.of(gasUsed),
        Optional.of(from),
        to,
        Optional.empty(),
        OptionalLong.empty(),
        Optional.empty());
  }

  public static ChainStatus minedOnTron(
      boolean succeeded, long block, String feeTrx, long energyUsed, String receiptResult) {
    return new ChainStatus(
        succeeded ? Status.SUCCESS : Status.FAILED,
        Optional.of(BigInteger.valueOf(block)),
        OptionalLong.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.of(feeTrx),
        OptionalLong.of(energyUsed),
        Optional.of(receiptResult));
  }

  private static ChainStatus plain(
      Status status, Optional<BigInteger> block, OptionalLong confirmations) {
    return new ChainStatus(
        status,
        block,
        confirmations,
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        OptionalLong.empty(),
        Optional.empty());
  }
}
