package dev.signbridge.services;

import dev.signbridge.base.internal.Pause;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * How long a client waits for a service, and how often it asks again.
 *
 * @param deadline for one attempt, from connecting to the reply's last byte
 * @param pause waits between attempts
 */
record Patience(Duration deadline, Consumer<Duration> pause) {
  static final Patience USUAL =
      new Patience(Duration.ofSeconds(30), wait -> Pause.forMillis(wait.toMillis()));

  static final int ATTEMPTS = 4;
  static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);
  private static final Duration FIRST_PAUSE = Duration.ofMillis(500);

  /** Returns a pause that doubles with each attempt, or the service's own if that is longer. */
  static Duration pauseAfter(int attempt, Optional<String> retryAfter) {
    Duration own = FIRST_PAUSE.multipliedBy(1L << (attempt - 1));
    return retryAfter
        .flatMap(Patience::readRetryAfter)
        .filter(asked -> asked.compareTo(own) > 0)
        .orElse(own);
  }

  /** RFC 9110 allows seconds or a date. */
  private static Optional<Duration> readRetryAfter(String value) {
    if (value.matches("[0-9]{1,18}")) {
      return Optional.of(Duration.ofSeconds(Long.parseLong(value)));
    }
    try {
      Instant date = DateTimeFormatter.RFC_1123_DATE_TIME.parse(value, Instant::from);
      return Optional.of(Duration.between(Instant.now(), date));
    } catch (DateTimeException unreadable) {
      return Optional.empty();
    }
  }
}
