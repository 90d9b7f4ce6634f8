package dev.signbridge.verify.chainflip;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * Reads SCALE, Substrate's encoding. It takes only the one canonical form of each value, and checks
 * every length against the data before anything is allocated.
 */
final class ScaleReader {
  static final String FIX =
      "Do not send this: Chainflip may neither swap nor refund it. Have it made again.";

  private final String subject;
  private final Bytes data;
  private int position;

  /**
   * @param subject what the data is, for messages
   */
  ScaleReader(String subject, Bytes data) {
    this.subject = subject;
    this.data = data;
  }

  int u8() {
    return unsigned(1).intValue();
  }

  int u16() {
    return unsigned(2).intValue();
  }

  long u32() {
    return unsigned(4).longValue();
  }

  BigInteger u128() {
    return unsigned(16);
  }

  BigInteger u256() {
    return unsigned(32);
  }

  /** Reads the index of an enum that has this many variants. */
  int variant(String name, int variants) {
    return oneOf(name, index -> Optional.of(index).filter(found -> found < variants));
  }

  /** Reads a byte that must name something. */
  <T> T oneOf(String name, IntFunction<Optional<T>> meaning) {
    int start = position;
    int index = u8();
    return meaning
        .apply(index)
        .orElseThrow(() -> malformed(start, "%d is no known %s".formatted(index, name)));
  }

  <T> Optional<T> option(Function<ScaleReader, T> value) {
    return variant("option", 2) == 1 ? Optional.of(value.apply(this)) : Optional.empty();
  }

  <T> List<T> list(int maxItems, Function<ScaleReader, T> item) {
    List<T> items = new ArrayList<>();
    for (int left = count(maxItems); left > 0; left--) {
      items.add(item.apply(this));
    }
    return List.copyOf(items);
  }

  Bytes byteString(int maxBytes) {
    return bytes(count(maxBytes));
  }

  Bytes bytes(int length) {
    int missing = length - (data.size() - position);
    if (missing > 0) {
      throw malformed(position, "the data ends %d bytes early".formatted(missing));
    }
    position += length;
    return data.slice(position - length, position);
  }

  Bytes rest() {
    return bytes(data.size() - position);
  }

  void requireEnd() {
    if (position < data.size()) {
      throw malformed(position, "%d bytes are left over".formatted(data.size() - position));
    }
  }

  /** Reads a compact number, whose two lowest bits give its width. */
  private int count(int max) {
    int start = position;
    int mode = position < data.size() ? data.at(position) & 3 : 0;
    long count = mode == 3 ? Long.MAX_VALUE : unsigned(1 << mode).longValue() >> 2;
    if (count > max) {
      throw malformed(start, "a length is above its limit of " + max);
    }
    if (mode > 0 && count < (mode == 1 ? 1 << 6 : 1 << 14)) {
      throw malformed(start, "a length is not in its shortest form");
    }
    return (int) count;
  }

  private BigInteger unsigned(int width) {
    return new BigInteger(1, bytes(width).reversed().toArray());
  }

  private SignBridgeException malformed(int at, String problem) {
    return new SignBridgeException(
        ErrorCode.INVALID_TRANSACTION,
        "Chainflip's %s cannot be read at byte %d: %s.".formatted(subject, at, problem),
        FIX);
  }
}
