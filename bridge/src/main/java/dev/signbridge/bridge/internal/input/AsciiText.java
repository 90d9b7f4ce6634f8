package dev.signbridge.bridge.internal.input;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.signbridge.base.Bytes;
import java.util.Optional;

/** A file's bytes seen as text, with no copy. */
final class AsciiText implements CharSequence {
  private static final Bytes BYTE_ORDER_MARK = Bytes.of(0xef, 0xbb, 0xbf);

  private final byte[] content;
  private final int offset;

  private AsciiText(byte[] content, int offset) {
    this.content = content;
    this.offset = offset;
  }

  /** Returns nothing unless all is ASCII, after any byte-order mark of UTF-8. */
  static Optional<AsciiText> of(byte[] content) {
    int marked = BYTE_ORDER_MARK.size();
    int offset =
        Bytes.copyOf(content, 0, Math.min(marked, content.length)).equals(BYTE_ORDER_MARK)
            ? marked
            : 0;
    for (int i = offset; i < content.length; i++) {
      // A zero is a sign of UTF-16.
      if (content[i] <= 0) {
        return Optional.empty();
      }
    }
    return Optional.of(new AsciiText(content, offset));
  }

  @Override
  public int length() {
    return content.length - offset;
  }

  @Override
  public char charAt(int index) {
    return (char) content[offset + index];
  }

  @Override
  public String subSequence(int start, int end) {
    return new String(content, offset + start, end - start, US_ASCII);
  }

  @Override
  public String toString() {
    return subSequence(0, length());
  }
}
