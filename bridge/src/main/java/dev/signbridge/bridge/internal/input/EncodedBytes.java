package dev.signbridge.bridge.internal.input;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.HexFormat;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Hex or base64 as people paste it: quoted, wrapped, in either case. Errors give the position. */
final class EncodedBytes {
  private static final String OPENING_QUOTES = "\"'`“‘";
  private static final String CLOSING_QUOTES = "\"'`”’";

  private static final int SAMPLE = 64;
  private static final int BLOCK = 4_096;
  private static final int MAX_TYPOS = 3;

  private static final String FIX =
      "Give a PSBT, an unsigned EVM transaction or TRON raw_data as binary, hex, base64 or JSON.";

  private final CharSequence text;
  private int start;
  private int end;

  EncodedBytes(CharSequence text) {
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
    return text.subSequence(0, start).toString().replaceAll("[^\r\n]", " ")
        + text.subSequence(start, end);
  }

  Bytes decode() {
    boolean prefixed =
        end - start >= 2 && text.subSequence(start, start + 2).toString().equalsIgnoreCase("0x");
    if (prefixed) {
      start += 2;
    }
    StringBuilder first = new StringBuilder();
    IntStream.range(start, end)
        .map(text::charAt)
        .filter(c -> !isBlank(c))
        .limit(SAMPLE)
        .forEach(c -> first.append((char) c));
    if (first.isEmpty()) {
      throw unreadable("The input is empty.");
    }
    return prefixed || looksLikeHex(first) ? decodeHex() : decodeBase64();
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

  private Bytes decodeHex() {
    int digits = countDigits(end, HexFormat::isHexDigit, "hex");
    if (digits % 2 != 0) {
      throw cutShort("The hex has an odd number of digits (%d)".formatted(digits));
    }
    return inBlocks(end, digits / 2, HexFormat.of()::parseHex);
  }

  private Bytes decodeBase64() {
    int padded = end;
    while (padded > start && (text.charAt(padded - 1) == '=' || isBlank(text.charAt(padded - 1)))) {
      padded--;
    }
    int digits = countDigits(padded, EncodedBytes::isBase64Digit, "base64");
    if (digits == 0 || digits % 4 == 1) {
      throw cutShort("The base64 has a length that no bytes give (%d)".formatted(digits));
    }
    return inBlocks(
        padded,
        (int) (digits * 3L / 4),
        block -> Base64.getDecoder().decode(block.replace('-', '+').replace('_', '/')));
  }

  /** Decodes a block at a time, so that a large text is never copied whole. */
  private Bytes inBlocks(int until, int size, Function<String, byte[]> decoder) {
    ByteBuffer decoded = ByteBuffer.allocate(size);
    StringBuilder block = new StringBuilder();
    for (int i = start; i < until; i++) {
      char c = text.charAt(i);
      if (!isBlank(c) && block.append(c).length() == BLOCK) {
        decoded.put(decoder.apply(block.toString()));
        block.setLength(0);
      }
    }
    return Bytes.copyOf(decoded.put(decoder.apply(block.toString())).array());
  }

  private int countDigits(int until, IntPredicate isDigit, String encoding) {
    int digits = 0;
    for (int i = start; i < until; i++) {
      char c = text.charAt(i);
      if (isDigit.test(c)) {
        digits++;
      } else if (!isBlank(c)) {
        String shown = SafeText.quote(Character.toString(Character.codePointAt(text, i)), 2);
        throw unreadable(
            "The character %s at %s is not %s.".formatted(shown, position(i), encoding));
      }
    }
    return digits;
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
    int lineEnd = index - 1;
    while (lineEnd >= 0 && text.charAt(lineEnd) != '\n') {
      lineEnd--;
    }
    return "line %d, column %d".formatted(line, index - lineEnd);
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
    if (c > ' ' && c < 0x80) {
      return false;
    }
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
