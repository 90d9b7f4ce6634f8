package dev.signbridge.base.internal;

import java.util.regex.Pattern;

/** Makes text from outside safe to print: it cannot move the cursor, reorder or start a line. */
public final class SafeText {
  /** Letters and marks that are drawn as nothing: fillers, joiners and variation selectors. */
  private static final Pattern INVISIBLE =
      Pattern.compile(
          "[\\x{34f}\\x{115f}\\x{1160}\\x{17b4}\\x{17b5}\\x{180b}-\\x{180f}\\x{2800}\\x{3164}"
              + "\\x{fe00}-\\x{fe0f}\\x{ffa0}\\x{e0100}-\\x{e01ef}]");

  private SafeText() {}

  /** Spells out control, direction and invisible characters. Escaping twice changes nothing. */
  public static String escape(String text) {
    if (text.codePoints().noneMatch(SafeText::isUnsafe)) {
      return text;
    }
    StringBuilder safe = new StringBuilder();
    text.codePoints()
        .forEach(
            c -> {
              if (isUnsafe(c)) {
                safe.append("\\u{").append(Integer.toHexString(c)).append('}');
              } else {
                safe.appendCodePoint(c);
              }
            });
    return safe.toString();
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
      default -> codePoint > 0x7f && INVISIBLE.matcher(Character.toString(codePoint)).matches();
    };
  }
}
