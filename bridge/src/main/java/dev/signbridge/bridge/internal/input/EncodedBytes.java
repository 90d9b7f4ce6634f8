package dev.signbridge.bridge.internal.input;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import java.util.Base64;
import java.util.HexFormat;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Hex or base64 as people paste it: quoted, wrapped, in either case. Errors give the position. */
final class EncodedBytes {
  private static final String OPENING_QUOTES = "\"'`“‘";
  private static final String CLOSING_QUOTES = "\"'`”’";

  private static final int SAMPLE = 64;
  private static final int MAX_TYPOS = 3;

  private static final String FIX =
      "Give a PSBT, an unsigned EVM transaction or TRON raw_data as binary, hex, base64 or JSON.";

  private final String text;
  private int start;
  private int end;

  EncodedBytes(String text) {
    this.text = text;
    this.end = text.length();
    trim();
    unquote();
  }

  boolean startsLikeJson() {
    return start < end && "{[".indexOf(text.charAt(start)) >= 0;
  }

  /** Returns the text without its quotes and padding, each character at its line and column. */
  String bare() {
    return text.substring(0, start).replaceAll("[^\r\n]", " ") + text.substring(start, end);
  }

  Bytes decode() {
    boolean prefixed = text.regionMatches(true, start, "0x", 0, 2);
    if (prefixed) {
      start += 2;
    }
    StringBuilder digits = new StringBuilder(end - start);
    IntStream.range(start, end)
        .map(text::charAt)
        .filter(c -> !isBlank(c))
        .forEach(c -> digits.append((char) c));
    if (digits.isEmpty()) {
      throw unreadable("The input is empty.");
    }
    boolean hex = prefixed || looksLikeHex(digits);
    return hex ? decodeHex(digits.toString()) : decodeBase64(digits.toString());
  }

  /**
   * Hex with a typo is still hex, so that the error can point at it. Base64 may start with a dozen
   * hex digits by chance, but two in three of its characters are not hex.
   */
  private static boolean looksLikeHex(CharSequence digits) {
    int sample = Math.min(SAMPLE, digits.length());
    long strays = digits.chars().limit(sample).filter(c -> !HexFormat.isHexDigit(c)).count();
    return strays <= Math.min(MAX_TYPOS, sample / 4);
  }

  private Bytes decodeHex(String digits) {
    requireAll(end, HexFormat::isHexDigit, "hex");
    if (digits.length() % 2 != 0) {
      throw cutShort("The hex has an odd number of digits (%d)".formatted(digits.length()));
    }
    return Bytes.copyOf(HexFormat.of().parseHex(digits));
  }

  private Bytes decodeBase64(String digits) {
    int padded = end;
    while (padded > start && (text.charAt(padded - 1) == '=' || isBlank(text.charAt(padded - 1)))) {
      padded--;
    }
    requireAll(padded, EncodedBytes::isBase64Digit, "base64");
    String bare = digits.replace("=", "").replace('-', '+').replace('_', '/');
    if (bare.isEmpty() || bare.length() % 4 == 1) {
      throw cutShort("The base64 has a length that no bytes give (%d)".formatted(bare.length()));
    }
    return Bytes.copyOf(Base64.getDecoder().decode(bare));
  }

  private void requireAll(int until, IntPredicate isDigit, String encoding) {
    for (int i = start; i < until; i++) {
      char c = text.charAt(i);
      if (!isDigit.test(c) && !isBlank(c)) {
        String shown = SafeText.quote(Character.toString(text.codePointAt(i)), 2);
        throw unreadable(
            "The character %s at %s is not %s.".formatted(shown, position(i), encoding));
      }
    }
  }

  private void unquote() {
    int quote = start < end ? OPENING_QUOTES.indexOf(text.charAt(start)) : -1;
    if (quote < 0) {
      return;
    }
    if (end - start < 2 || text.charAt(end - 1) != CLOSING_QUOTES.charAt(quote)) {
      throw unreadable("The quote at %s is not closed at the end.".formatted(position(start)));
    }
    start++;
    end--;
    trim();
  }

  private void trim() {
    while (start < end && isBlank(text.charAt(start))) {
      start++;
    }
    while (start < end && isBlank(text.charAt(end - 1))) {
      end--;
    }
  }

  private String position(int index) {
    long line = text.chars().limit(index).filter(c -> c == '\n').count() + 1;
    return "line %d, column %d".formatted(line, index - text.lastIndexOf('\n', index - 1));
  }

  private SignBridgeException cutShort(String cause) {
    return new SignBridgeException(
        ErrorCode.UNREADABLE_INPUT,
        "%s and ends at %s.".formatted(cause, position(end - 1)),
        "Part of it is missing. Copy or export it again.");
  }

  private static SignBridgeException unreadable(String message) {
    return new SignBridgeException(ErrorCode.UNREADABLE_INPUT, message, FIX);
  }

  /** Web pages and chat programs add no-break and zero-width spaces. */
  private static boolean isBlank(int c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || c == 0x200b
        || c == 0xfeff
        || c == SavedText.CTRL_Z;
  }

  private static boolean isBase64Digit(int c) {
    return (c < 0x80 && Character.isLetterOrDigit(c)) || "+/-_".indexOf(c) >= 0;
  }
}
