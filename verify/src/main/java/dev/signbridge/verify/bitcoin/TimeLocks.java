package dev.signbridge.verify.bitcoin;

import static java.util.stream.Collectors.toMap;

import dev.signbridge.psbt.Transaction;
import dev.signbridge.psbt.TxIn;
import dev.signbridge.verify.Notice;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** When a transaction can first be mined. The device shows no lock of either kind. */
final class TimeLocks {
  private static final long FINAL_SEQUENCE = 0xffffffffL;

  /** A lock time from here on is a Unix time, and below it a block height. */
  private static final long FIRST_TIMESTAMP = 500_000_000;

  // BIP 68's layout of a sequence number.
  private static final long DISABLED = 1L << 31;
  private static final long IN_SECONDS = 1L << 22;
  private static final long VALUE = 0xffff;
  private static final int SECONDS_PER_UNIT = 512;

  private TimeLocks() {}

  static List<Notice> of(Transaction transaction) {
    return Stream.concat(absolute(transaction).stream(), relative(transaction).stream()).toList();
  }

  private static Optional<Notice> absolute(Transaction transaction) {
    long lock = transaction.lockTime();
    if (lock == 0
        || transaction.inputs().stream().allMatch(input -> input.sequence() == FINAL_SEQUENCE)) {
      return Optional.empty();
    }
    String when = lock < FIRST_TIMESTAMP ? "block " + lock : Instant.ofEpochSecond(lock).toString();
    return Optional.of(
        new Notice(
            "lock-time",
            "It can be mined only after %s, which the device does not show.".formatted(when)));
  }

  private static Optional<Notice> relative(Transaction transaction) {
    List<String> ages =
        transaction.inputs().stream()
            .map(TxIn::sequence)
            .filter(
                sequence ->
                    transaction.version() >= 2
                        && (sequence & DISABLED) == 0
                        && (sequence & VALUE) != 0)
            .collect(
                toMap(
                    sequence -> sequence & IN_SECONDS,
                    sequence -> sequence & VALUE,
                    Math::max,
                    TreeMap::new))
            .entrySet()
            .stream()
            .map(
                longest ->
                    longest.getKey() == 0
                        ? longest.getValue() + " blocks"
                        : longest.getValue() * SECONDS_PER_UNIT + " seconds")
            .toList();
    return ages.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Notice(
                "relative-lock",
                "It can be mined only once its coins are up to %s old, which the device does not show."
                    .formatted(String.join(" and ", ages))));
  }
}
