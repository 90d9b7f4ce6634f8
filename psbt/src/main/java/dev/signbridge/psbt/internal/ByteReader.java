package dev.signbridge.psbt.internal;

import dev.signbridge.base.Bytes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Reads Bitcoin's little-endian encoding. Every length is checked against the data before anything
 * is allocated, and every failure is a {@link MalformedBytesException}.
 */
public final class ByteReader {
  private final Bytes data;
  private int position;

  public ByteReader(Bytes data) {
    this.data = data;
  }

  /** Reads one value that must fill the data. */
  public static <T> T readAll(Bytes data, Function<ByteReader, T> decoder) {
    ByteReader in = new ByteReader(data);
    T value = decoder.apply(in);
    in.requireEnd();
    return value;
  }

  public int position() {
    return position;
  }

  public int remaining() {
    return data.size() - position;
  }

  public boolean hasMore() {
    return remaining() > 0;
  }

  /** Consumes these bytes if they come next. */
  public boolean skipIfNext(Bytes expected) {
    boolean next =
        remaining() >= expected.size()
            && data.slice(position, position + expected.size()).equals(expected);
    position += next ? expected.size() : 0;
    return next;
  }

  public int uint8() {
    return (int) littleEndian(1);
  }

  public int uint16() {
    return (int) littleEndian(2);
  }

  public long uint32() {
    return littleEndian(4);
  }

  public long int64() {
    return littleEndian(8);
  }

  /** Reads a compact size in its shortest form. Values from 2^63 up come back negative. */
  public long compactSize() {
    int start = position;
    int first = uint8();
    if (first < 0xfd) {
      return first;
    }
    int width = 2 << (first - 0xfd);
    long value = littleEndian(width);
    long smallest = width == 2 ? 0xfd : 1L << (4 * width);
    if (Long.compareUnsigned(value, smallest) < 0) {
      throw new MalformedBytesException(start, "a number is not in its shortest form");
    }
    return value;
  }

  /** Reads a count of items that each take at least {@code itemSize} of the remaining bytes. */
  public int count(int itemSize) {
    int start = position;
    long count = compactSize();
    if (count < 0 || count > remaining() / itemSize) {
      throw new MalformedBytesException(
          start,
          "a length of %s exceeds the %d bytes that are left"
              .formatted(Long.toUnsignedString(count), remaining()));
    }
    return (int) count;
  }

  /** Reads a count, then that many items. */
  public <T> List<T> list(int itemSize, Function<ByteReader, T> decoder) {
    List<T> items = new ArrayList<>();
    for (int left = count(itemSize); left > 0; left--) {
      items.add(decoder.apply(this));
    }
    return items;
  }

  public Bytes bytes(int length) {
    requireRemaining(length);
    position += length;
    return length == 0 ? Bytes.EMPTY : data.slice(position - length, position);
  }

  /** Reads a length, then that many bytes. */
  public Bytes sizedBytes() {
    return bytes(count(1));
  }

  public Bytes rest() {
    return bytes(remaining());
  }

  public void requireEnd() {
    if (hasMore()) {
      throw new MalformedBytesException(position, remaining() + " more bytes than expected follow");
    }
  }

  private long littleEndian(int width) {
    requireRemaining(width);
    long value = 0;
    for (int i = 0; i < width; i++) {
      value |= (long) data.at(position++) << (8 * i);
    }
    return value;
  }

  private void requireRemaining(int length) {
    if (length > remaining()) {
      throw new MalformedBytesException(
          position, "the data ends " + (length - remaining()) + " bytes early");
    }
  }

  /** Passes over a length and that many bytes, and returns the length. */
  public int skipSized() {
    int length = count(1);
    position += length;
    return length;
  }
}
