package dev.signbridge.bridge.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Turns a file into text, whichever of the Unicode encodings an editor or a shell gave it. */
public final class SavedText {
  /** DOS tools end a text file with it. */
  static final char CTRL_Z = 0x1a;

  /** A tool that takes a byte-order mark for text writes a second one before it. */
  private static final Pattern BYTE_ORDER_MARKS = Pattern.compile("\ufeff++");

  private static final String FENCE = "```";
  private static final Pattern OPENING_FENCE = Pattern.compile("\\s*+```\\w*+ *+(?=[\r\n])");
  private static final Pattern COMMENT_ABOVE_JSON =
      Pattern.compile("\\s*+//[^\r\n]*+(?=\\s++[{\\[])");

  private static final int SAMPLE = 64;

  private SavedText() {}

  /** Returns whether the file is binary: no byte-order mark, and bytes that no text has. */
  static boolean isBinary(byte[] content) {
    if (markedCharset(content).or(() -> unmarkedUtf16(content)).isPresent()) {
      return false;
    }
    // Every binary transaction has such a byte among its first fields.
    for (int i = 0; i < Math.min(content.length, SAMPLE); i++) {
      byte b = content[i];
      if (b >= 0 && b < ' ' && b != CTRL_Z && !Character.isWhitespace(b)) {
        return true;
      }
    }
    int first = content.length == 0 ? 0 : content[0] & 0xff;
    return first >= 0x80 && !startsAsUtf8(content);
  }

  /**
   * Decodes the text and drops what is around it: byte-order marks, a code fence, and a comment
   * above JSON.
   *
   * @throws SignBridgeException {@code unreadable_input}, with the position of a broken character
   */
  public static String decode(byte[] content) {
    Charset charset = markedCharset(content).or(() -> unmarkedUtf16(content)).orElse(UTF_8);
    ByteBuffer in = ByteBuffer.wrap(content);
    try {
      String text = charset.newDecoder().decode(in).toString();
      return unwrapped(text);
    } catch (CharacterCodingException e) {
      throw new SignBridgeException(
          ErrorCode.UNREADABLE_INPUT,
          "The text is not valid %s at byte %d.".formatted(charset, in.position()),
          "Save the file as UTF-8.",
          e);
    }
  }

  private static String unwrapped(String saved) {
    String text = without(BYTE_ORDER_MARKS, saved);
    if (text.endsWith(String.valueOf(CTRL_Z))) {
      text = text.substring(0, text.length() - 1);
    }
    if (OPENING_FENCE.matcher(text).lookingAt() && text.stripTrailing().endsWith(FENCE)) {
      text = without(OPENING_FENCE, text.substring(0, text.lastIndexOf(FENCE)));
    }
    return without(COMMENT_ABOVE_JSON, text);
  }

  /** Line breaks stay, so that an error still names the right line. */
  private static String without(Pattern start, String text) {
    Matcher found = start.matcher(text);
    return found.lookingAt()
        ? found.group().replaceAll("[^\r\n]", "") + text.substring(found.end())
        : text;
  }

  private static boolean startsAsUtf8(byte[] content) {
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer start = ByteBuffer.wrap(content, 0, Math.min(content.length, SAMPLE));
    CoderResult result = decoder.decode(start, CharBuffer.allocate(SAMPLE), false);
    return !result.isError();
  }

  private static Optional<Charset> markedCharset(byte[] content) {
    Bytes start = Bytes.copyOf(content, 0, Math.min(content.length, 4));
    if (start.startsWith(Bytes.of(0xef, 0xbb, 0xbf))) {
      return Optional.of(UTF_8);
    }
    if (start.equals(Bytes.of(0xff, 0xfe, 0, 0)) || start.equals(Bytes.of(0, 0, 0xfe, 0xff))) {
      return Optional.of(Charset.forName("UTF-32"));
    }
    if (start.startsWith(Bytes.of(0xff, 0xfe)) || start.startsWith(Bytes.of(0xfe, 0xff))) {
      return Optional.of(StandardCharsets.UTF_16);
    }
    return Optional.empty();
  }

  /** ASCII in UTF-16 has a zero in every other byte. The first character may be a curly quote. */
  private static Optional<Charset> unmarkedUtf16(byte[] content) {
    if (alternatesWithZero(content, 1)) {
      return Optional.of(StandardCharsets.UTF_16LE);
    }
    return alternatesWithZero(content, 0)
        ? Optional.of(StandardCharsets.UTF_16BE)
        : Optional.empty();
  }

  private static boolean alternatesWithZero(byte[] content, int zeroAt) {
    int length = Math.min(content.length, 16);
    return length >= 4
        && IntStream.range(2, length).allMatch(i -> (content[i] == 0) == (i % 2 == zeroAt));
  }
}
