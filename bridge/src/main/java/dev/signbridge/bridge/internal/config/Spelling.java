package dev.signbridge.bridge.internal.config;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that a misspelt one was meant to be. */
final class Spelling {
  private static final int MOST_SLIPS = 3;

  private Spelling() {}

  /** Returns a question and a space to put before a fix, or nothing if no name is near. */
  static String suggestion(String written, Collection<String> known) {
    return nearest(written, known).map("Did you mean %s? "::formatted).orElse("");
  }

  static Optional<String> nearest(String written, Collection<String> known) {
    return known.stream()
        .filter(name -> isWithin(Math.min(MOST_SLIPS, 1 + name.length() / 5), written, name))
        .min(Comparator.comparingInt(name -> slips(written, name)));
  }

  static boolean isWithin(int slips, String written, String name) {
    return Math.abs(written.length() - name.length()) <= slips && slips(written, name) <= slips;
  }

  /** Counts the characters that were added, dropped, changed or swapped, whatever their case. */
  private static int slips(String written, String name) {
    char[] a = written.toLowerCase(Locale.ROOT).toCharArray();
    char[] b = name.toLowerCase(Locale.ROOT).toCharArray();
    int[][] cost = new int[a.length + 1][b.length + 1];
    for (int i = 0; i <= a.length; i++) {
      for (int j = 0; j <= b.length; j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int changed = cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
        cost[i][j] = Math.min(changed, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
          cost[i][j] = Math.min(cost[i][j], 1 + cost[i - 2][j - 2]);
        }
      }
    }
    return cost[a.length][b.length];
  }
}
