package dev.signbridge.bridge.internal.store;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;

/** Decides which signatures belong to the last 24 hours. In doubt, a signature still counts. */
record DailyWindow(Moment now) {
  static final Duration DAY = Duration.ofHours(24);

  boolean holds(Moment signed) {
    Optional<Duration> run = now.runSince(signed);
    if (run.isEmpty()) {
      return isRecentByTheClock(signed);
    }
    return run.get().compareTo(DAY) < 0
        || (isRecentByTheClock(signed) && !now.isWellBefore(signed));
  }

  /** Says so where the clock is wrong about a signature that counts. */
  Optional<String> jump(Moment signed) {
    if (now.isWellBefore(signed)) {
      return Optional.of(
          "The clock says %s, which is before a signature of %s. That one counts all the same."
              .formatted(shown(now), shown(signed)));
    }
    return isRecentByTheClock(signed)
        ? Optional.empty()
        : Optional.of(
            "The clock says %s, but this computer has run for less than 24 hours since a signature of %s. That one still counts."
                .formatted(shown(now), shown(signed)));
  }

  /** Says so where nothing but the clock shows that a signature no longer counts. */
  Optional<String> unwitnessedEnd(Moment signed) {
    return holds(signed) || now.runSince(signed).isPresent()
        ? Optional.empty()
        : Optional.of(
            "The daily limit starts afresh, since the clock says %s and the last signature was at %s."
                .formatted(shown(now), shown(signed)));
  }

  private boolean isRecentByTheClock(Moment signed) {
    return signed.time().isAfter(now.time().minus(DAY));
  }

  private static Instant shown(Moment moment) {
    return moment.time().truncatedTo(ChronoUnit.SECONDS);
  }
}
