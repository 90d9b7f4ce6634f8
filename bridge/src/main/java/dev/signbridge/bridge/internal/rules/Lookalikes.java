package dev.signbridge.bridge.internal.rules;

import dev.signbridge.verify.Notice;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds address poisoning: an address that was ground out to start and end like a familiar one. */
final class Lookalikes {
  /** What every address of a kind starts with, and so proves nothing. */
  private static final Pattern FIXED_START = Pattern.compile("^(0x|(bc|tb|bcrt)1.|.)");

  private static final int COMPARED = 3;
  private static final int SHORTEST_ADDRESS = 25;

  private Lookalikes() {}

  /** Returns the part of an address that people check, whatever its case. */
  static String likeness(String address) {
    String text = address.toLowerCase(Locale.ROOT);
    Matcher start = FIXED_START.matcher(text);
    return text.length() < SHORTEST_ADDRESS || !start.find()
        ? text
        : text.substring(0, start.end() + COMPARED)
            + ".."
            + text.substring(text.length() - COMPARED);
  }

  static Optional<Notice> warn(String recipient, Collection<String> familiar) {
    return familiar.stream()
        .filter(other -> !other.equals(recipient) && likeness(other).equals(likeness(recipient)))
        .sorted()
        .findFirst()
        .map(
            other ->
                new Notice(
                    "lookalike",
                    "%s starts and ends like %s, which you know, but differs in the middle. Scammers plant such addresses in a wallet's history: check where this one came from."
                        .formatted(recipient, other)));
  }
}
