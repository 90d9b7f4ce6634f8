package dev.signbridge.base.internal;

/** Makes text from outside safe to print: it cannot move the cursor, reorder or start a line. */
public final class SafeText {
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
    String shown = text.length() > limit ? text.substring(0, limit) + "..." : text;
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
      default -> false;
    };
  }
}
