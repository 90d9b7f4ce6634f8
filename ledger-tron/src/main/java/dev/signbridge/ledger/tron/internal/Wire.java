package dev.signbridge.ledger.tron.internal;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;

/**
 * Protobuf's framing, with no schema. Generated parsers merge repeated fields, pass over unknown
 * ones and keep no positions, and a signer needs to see all three.
 */
public final class Wire {
  public static final int VARINT = 0;
  public static final int SIZED = 2;
  private static final int FIXED_64 = 1;
  private static final int FIXED_32 = 5;

  /**
   * One field as it was written.
   *
   * @param value of a varint
   * @param content of any other type
   * @param start the position of its tag in the outermost message
   * @param end the position after its last byte
   */
  public record Entry(long number, int type, long value, Bytes content, int start, int end) {
    /** Reads the content as a message. */
    public List<Entry> entries() {
      return read(content, end - content.size());
    }
  }

  private final Bytes data;
  private final int offset;
  private int position;

  private Wire(Bytes data, int offset) {
    this.data = data;
    this.offset = offset;
  }

  /**
   * Splits a message into its fields.
   *
   * @throws SignBridgeException {@code invalid_transaction} if the framing is broken
   */
  public static List<Entry> read(Bytes message) {
    return read(message, 0);
  }

  private static List<Entry> read(Bytes message, int offset) {
    Wire wire = new Wire(message, offset);
    List<Entry> entries = new ArrayList<>();
    while (wire.position < message.size()) {
      entries.add(wire.entry());
    }
    return entries;
  }

  /** Writes a varint field, even if it is zero. */
  public static Bytes field(long number, long value) {
    return Bytes.concat(varint(number << 3 | VARINT), varint(value));
  }

  /** Writes a length-delimited field, even if it is empty. */
  public static Bytes field(long number, Bytes content) {
    return Bytes.concat(varint(number << 3 | SIZED), varint(content.size()), content);
  }

  /** Reports bytes that are no transaction. {@code problem} is a clause with no full stop. */
  public static SignBridgeException invalid(int position, String problem) {
    return new SignBridgeException(
        ErrorCode.INVALID_TRANSACTION,
        "At byte %d of the TRON transaction, %s.".formatted(position, problem),
        "Do not sign these bytes. Export the transaction again, and copy all of its raw_data_hex.");
  }

  private Entry entry() {
    int start = offset + position;
    long tag = readVarint();
    long number = tag >>> 3;
    int type = (int) (tag & 7);
    long value = type == VARINT ? readVarint() : 0;
    long length =
        switch (type) {
          case VARINT -> 0;
          case SIZED -> readVarint();
          case FIXED_64 -> 8;
          case FIXED_32 -> 4;
          default ->
              throw invalid(
                  start,
                  "field %d has the wire type %d, which TRON does not use".formatted(number, type));
        };
    int left = data.size() - position;
    if (length < 0 || length > left) {
      throw invalid(
          start,
          "field %d claims %s bytes, and %d are left"
              .formatted(number, Long.toUnsignedString(length), left));
    }
    Bytes content = data.slice(position, position + (int) length);
    position += content.size();
    return new Entry(number, type, value, content, start, offset + position);
  }

  private long readVarint() {
    int start = offset + position;
    long value = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      if (position == data.size()) {
        throw invalid(start, "the data ends in the middle of a field");
      }
      int next = data.at(position++);
      value |= (long) (next & 0x7f) << shift;
      if (next < 0x80) {
        return value;
      }
    }
    throw invalid(start, "a number is longer than 64 bits");
  }

  private static Bytes varint(long value) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    long rest = value;
    while ((rest & ~0x7fL) != 0) {
      out.write((int) (rest & 0x7f) | 0x80);
      rest >>>= 7;
    }
    out.write((int) rest);
    return Bytes.copyOf(out.toByteArray());
  }
}
