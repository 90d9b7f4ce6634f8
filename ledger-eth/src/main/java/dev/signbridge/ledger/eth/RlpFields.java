package dev.signbridge.ledger.eth;

import com.esaulpaugh.headlong.rlp.RLPDecoder;
import com.esaulpaugh.headlong.rlp.RLPItem;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.SignBridgeException;
import java.math.BigInteger;
import java.util.Optional;

/** Reads the items of one RLP list in order. Every error names the field and its position. */
final class RlpFields {
  private final byte[] buffer;
  private final int end;
  private int position;

  private RlpFields(byte[] buffer, int position, int end) {
    this.buffer = buffer;
    this.position = position;
    this.end = end;
  }

  static RlpFields startingAt(Bytes encoded, int position) {
    return new RlpFields(encoded.toArray(), position, encoded.size());
  }

  boolean hasMore() {
    return position < end;
  }

  RlpFields list(String name) {
    RLPItem item = next(name);
    if (!item.isList()) {
      throw invalid(item.index, "the %s is a string where a list belongs".formatted(name));
    }
    return new RlpFields(buffer, item.dataIndex, item.endIndex);
  }

  Bytes bytes(String name) {
    RLPItem item = next(name);
    if (item.isList()) {
      throw invalid(item.index, "the %s is a list where a string belongs".formatted(name));
    }
    return Bytes.copyOf(buffer, item.dataIndex, item.endIndex);
  }

  Bytes bytes(String name, int size) {
    int start = position;
    return requireSize(bytes(name), size, name, start);
  }

  Optional<Bytes> bytesOrEmpty(String name, int size) {
    int start = position;
    return Optional.of(bytes(name))
        .filter(bytes -> !bytes.isEmpty())
        .map(bytes -> requireSize(bytes, size, name, start));
  }

  BigInteger number(String name, int maxSize) {
    int start = position;
    Bytes bytes = bytes(name);
    if (bytes.size() > maxSize) {
      throw invalid(start, "the %s has more than %d bytes".formatted(name, maxSize));
    }
    if (!bytes.isEmpty() && bytes.at(0) == 0) {
      throw invalid(start, "the %s starts with a zero byte, which nodes refuse".formatted(name));
    }
    return new BigInteger(1, bytes.toArray());
  }

  void requireEnd(String lastName) {
    if (hasMore()) {
      throw invalid(position, "more data follows the " + lastName);
    }
  }

  private RLPItem next(String name) {
    if (!hasMore()) {
      throw invalid(position, "the %s is missing".formatted(name));
    }
    RLPItem item;
    try {
      item = RLPDecoder.RLP_STRICT.wrap(buffer, position);
    } catch (IllegalArgumentException e) {
      throw badLength(name);
    }
    if (item.endIndex > end) {
      throw badLength(name);
    }
    position = item.endIndex;
    return item;
  }

  private SignBridgeException badLength(String name) {
    return invalid(
        position,
        "the length of the %s exceeds the %d bytes that are left, or is not canonical RLP"
            .formatted(name, end - position));
  }

  private static Bytes requireSize(Bytes bytes, int size, String name, int start) {
    if (bytes.size() != size) {
      throw invalid(start, "the %s has %d bytes, not %d".formatted(name, bytes.size(), size));
    }
    return bytes;
  }

  private static SignBridgeException invalid(int position, String problem) {
    return Rejections.invalid(
        "At byte %d of the EVM transaction, %s.".formatted(position, problem));
  }
}
