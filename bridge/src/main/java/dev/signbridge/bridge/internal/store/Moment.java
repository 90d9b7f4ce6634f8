package dev.signbridge.bridge.internal.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** A time by the clock, and by the uptime where that is known. */
public record Moment(Instant time, Optional<Uptime> uptime) {
  /** A clock that is corrected by less than this has not jumped. */
  public static final Duration SLACK = Duration.ofMinutes(1);

  /** Reads the columns {@code boot} and {@code uptime}, beside the time in {@code timeColumn}. */
  static Moment read(ResultSet row, String timeColumn) throws SQLException {
    Duration elapsed = Duration.ofMillis(row.getLong("uptime"));
    return new Moment(
        Instant.ofEpochMilli(row.getLong(timeColumn)),
        Optional.ofNullable(row.getString("boot")).map(boot -> new Uptime(boot, elapsed)));
  }

  Optional<String> boot() {
    return uptime.map(Uptime::boot);
  }

  Optional<Long> uptimeMillis() {
    return uptime.map(known -> known.elapsed().toMillis());
  }

  /** Returns how long the computer has run since then, unless it was restarted meanwhile. */
  Optional<Duration> runSince(Moment earlier) {
    return uptime
        .flatMap(
            now ->
                earlier
                    .uptime
                    .filter(then -> then.boot().equals(now.boot()))
                    .map(then -> now.elapsed().minus(then.elapsed())))
        .filter(run -> !run.isNegative());
  }

  boolean isWellBefore(Moment other) {
    return time.plus(SLACK).isBefore(other.time);
  }
}
