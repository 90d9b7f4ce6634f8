package dev.signbridge.base;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An immutable byte string that compares by content, in unsigned lexicographic order. */
public final class Bytes implements Comparable<Bytes> {
  public static final Bytes EMPTY = new Bytes(new byte[0]);

  private final byte[] content;

  private Bytes(byte[] content) {
    this.content = content;
  }

  public static Bytes copyOf(byte[] source) {
    return new Bytes(source.clone());
  }

  /** Copies the bytes from {@code from} up to, but without, {@code to}. */
  public static Bytes copyOf(byte[] source, int from, int to) {
    Objects.checkFromToIndex(from, to, source.length);
    return new Bytes(Arrays.copyOfRange(source, from, to));
  }

  /** Returns the given bytes, each from 0 to 255. */
  public static Bytes of(int... values) {
    byte[] content = new byte[values.length];
    for (int i = 0; i < values.length; i++) {
      content[i] = (byte) Objects.checkIndex(values[i], 256);
    }
    return new Bytes(content);
  }

  /**
   * Reads hex in either case, with or without {@code 0x}.
   *
   * @throws IllegalArgumentException if the text is not whole bytes of hex
   */
  public static Bytes parseHex(String hex) {
    int start = hex.regionMatches(true, 0, "0x", 0, 2) ? 2 : 0;
    return new Bytes(HexFormat.of().parseHex(hex.substring(start)));
  }

  public static Bytes concat(Bytes... parts) {
    return concat(Arrays.asList(parts));
  }

  public static Bytes concat(List<Bytes> parts) {
    ByteBuffer joined = ByteBuffer.allocate(parts.stream().mapToInt(Bytes::size).sum());
    parts.forEach(part -> joined.put(part.content));
    return new Bytes(joined.array());
  }

  public int size() {
    return content.length;
  }

  public boolean isEmpty() {
    return content.length == 0;
  }

  /** Returns one byte, from 0 to 255. */
  public int at(int index) {
    return content[index] & 0xff;
  }

  public Bytes slice(int from, int to) {
    return copyOf(content, from, to);
  }

  public Bytes slice(int from) {
    return slice(from, content.length);
  }

  public Bytes reversed() {
    byte[] reversed = new byte[content.length];
    for (int i = 0; i < content.length; i++) {
      reversed[i] = content[content.length - 1 - i];
    }
    return new Bytes(reversed);
  }

  public boolean startsWith(Bytes prefix) {
    return size() >= prefix.size()
        && Arrays.equals(content, 0, prefix.size(), prefix.content, 0, prefix.size());
  }

  public byte[] toArray() {
    return content.clone();
  }

  /** Returns a read-only, big-endian view. */
  public ByteBuffer asBuffer() {
    return ByteBuffer.wrap(content).asReadOnlyBuffer();
  }

  /** Returns lower-case hex with no prefix. */
  public String toHex() {
    return HexFormat.of().formatHex(content);
  }

  @Override
  public int compareTo(Bytes other) {
    return Arrays.compareUnsigned(content, other.content);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Bytes bytes && Arrays.equals(content, bytes.content);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(content);
  }

  @Override
  public String toString() {
    return toHex();
  }
}
