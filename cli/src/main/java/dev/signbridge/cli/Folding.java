package dev.signbridge.cli;

import static java.util.stream.Collectors.joining;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Breaks long lines before the terminal does. It would go on in the first column, where text from
 * outside, padded to the right length, passes for a heading or a hash.
 */
final class Folding {
  /** Deeper than any row of a review starts. */
  private static final String HANGING = " ".repeat(6);

  /** A colour, which takes no room, or one character. */
  private static final Pattern UNIT = Pattern.compile("\033\\[[\\d;]*m|.", Pattern.DOTALL);

  private Folding() {}

  /** A line of one word, such as a signed transaction, stays whole so that it can be copied. */
  static String fold(String text, int columns) {
    return Stream.of(text.split("\n", -1))
        .map(line -> line.contains(" ") ? foldLine(line, columns) : line)
        .collect(joining("\n"));
  }

  private static String foldLine(String line, int columns) {
    StringBuilder folded = new StringBuilder();
    int used = 0;
    for (String word : line.split("(?<= )(?! )|(?<! )(?= )", -1)) {
      int wanted = UNIT.matcher(word).results().mapToInt(unit -> width(unit.group())).sum();
      if (word.isBlank() && used + wanted > columns) {
        used = columns;
        continue;
      }
      if (used + wanted > columns && HANGING.length() + wanted <= columns) {
        used = columns;
      }
      for (Matcher unit = UNIT.matcher(word); unit.find(); ) {
        int width = width(unit.group());
        if (used + width > columns) {
          folded.append('\n').append(HANGING);
          used = HANGING.length();
        }
        folded.append(unit.group());
        used += width;
      }
    }
    return folded.toString();
  }

  /** Terminals differ on the width of what is not ASCII, so it gets the most that it can take. */
  private static int width(String unit) {
    char first = unit.charAt(0);
    return first == '\033' ? 0 : first < 0x80 ? 1 : 2;
  }
}
