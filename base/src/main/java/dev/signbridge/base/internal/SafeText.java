package dev.signbridge.base.internal;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** Makes text from outside safe to print: it cannot move the cursor, reorder or start a line. */
public final class SafeText {
  /** Letters and marks that are drawn as nothing: fillers, joiners and variation selectors. */
  private static final Pattern INVISIBLE =
      Pattern.compile(
          "[\\x{34f}\\x{115f}\\x{1160}\\x{17b4}\\x{17b5}\\x{180b}-\\x{180f}\\x{2800}\\x{3164}"
              + "\\x{fe00}-\\x{fe0f}\\x{ffa0}\\x{fffc}\\x{1d159}\\x{e0100}-\\x{e01ef}]");

  private static final Pattern PADDING = Pattern.compile(" {3,}");

  /** A taller pile of accents is drawn over the line above. */
  private static final int MAX_STACKED_MARKS = 4;

  private SafeText() {}

  /**
   * Spells out control, direction and invisible characters, and counts a run of spaces, which could
   * push what follows to the start of a wrapped line. Escaping twice changes nothing.
   */
  public static String escape(String text) {
    String safe = escapeCharacters(text);
    return safe.contains("   ")
        ? PADDING.matcher(safe).replaceAll(run -> "\\\\u{20*" + run.group().length() + "}")
        : safe;
  }

  /** Leaves runs of spaces, for a line that is already laid out. */
  public static String escapeCharacters(String text) {
    if (text.chars().allMatch(c -> c >= ' ' && c <= '~')) {
      return text;
    }
    StringBuilder safe = new StringBuilder();
    int marks = 0;
    for (int c : text.codePoints().toArray()) {
      int type = Character.getType(c);
      marks =
          type == Character.NON_SPACING_MARK || type == Character.ENCLOSING_MARK ? marks + 1 : 0;
      if (isUnsafe(c) || marks > MAX_STACKED_MARKS) {
        safe.append("\\u{").append(Integer.toHexString(c)).append('}');
      } else {
        safe.appendCodePoint(c);
      }
    }
    return safe.toString();
  }

  /** Prints a stack trace, whose causes may quote anything. */
  public static void printStackTrace(Throwable failure, PrintStream stream) {
    failure.printStackTrace(
        new PrintWriter(stream, true, StandardCharsets.UTF_8) {
          @Override
          public void println(Object line) {
            String text = String.valueOf(line);
            stream.println(
                text.startsWith("\t") ? "\t" + escape(text.stripLeading()) : escape(text));
          }
        });
  }

  /** Returns at most {@code limit} characters of the text, escaped and in quotes. */
  public static String quote(String text, int limit) {
    boolean fits = text.codePointCount(0, text.length()) <= limit;
    String shown = fits ? text : text.substring(0, text.offsetByCodePoints(0, limit)) + "...";
    return '"' + escape(shown.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
  }

  private static boolean isUnsafe(int codePoint) {
    return switch (Character.getType(codePoint)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR,
          Character.SURROGATE,
          Character.PRIVATE_USE,
          Character.UNASSIGNED ->
          true;
      case Character.SPACE_SEPARATOR -> codePoint != ' ';
      default -> codePoint > 0x7f && INVISIBLE.matcher(Character.toString(codePoint)).matches();
    };
  }
}
