package dev.signbridge.virtual.internal.eth;

import dev.signbridge.apdu.Apdu;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Hashes;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reads a transaction chunk by chunk as the firmware does: it counts fields, ignores the length of
 * the outer list, and does not ask for canonical RLP.
 */
final class TransactionStream {
  /** The fields that differ in how the firmware treats them. */
  enum Field {
    CHAIN_ID(32),
    NUMBER(32),
    TO(20),
    VALUE(32),
    DATA(Integer.MAX_VALUE),
    ACCESS_LIST(Integer.MAX_VALUE),
    V(8),
    IGNORED(Integer.MAX_VALUE);

    private final int maxSize;

    Field(int maxSize) {
      this.maxSize = maxSize;
    }
  }

  /** The start of an RLP item, and the size of its content. */
  private record Header(int size, long contentSize, boolean isList) {}

  private static final int SW_UNSUPPORTED_TYPE = 0x6501;
  private static final int HIGHEST_TYPE_BYTE = 0x7f;
  private static final int SHORT_STRING = 0x80;
  private static final int SHORT_LIST = 0xc0;
  private static final int MAX_SHORT_SIZE = 55;
  private static final int SELECTOR_SIZE = 4;

  private static final List<Field> LEGACY =
      List.of(
          Field.NUMBER,
          Field.NUMBER,
          Field.NUMBER,
          Field.TO,
          Field.VALUE,
          Field.DATA,
          Field.V,
          Field.IGNORED,
          Field.IGNORED);
  private static final List<Field> EIP2930 =
      List.of(
          Field.CHAIN_ID,
          Field.NUMBER,
          Field.NUMBER,
          Field.NUMBER,
          Field.TO,
          Field.VALUE,
          Field.DATA,
          Field.ACCESS_LIST);
  private static final List<Field> EIP1559 =
      List.of(
          Field.CHAIN_ID,
          Field.NUMBER,
          Field.IGNORED,
          Field.NUMBER,
          Field.NUMBER,
          Field.TO,
          Field.VALUE,
          Field.DATA,
          Field.ACCESS_LIST);

  private final boolean legacy;
  private final Deque<Field> expected;
  private final Map<Field, Bytes> fields = new EnumMap<>(Field.class);
  private byte[] buffer = new byte[Apdu.MAX_DATA];
  private int size;
  private int position;
  private boolean insideList;
  private int dataStart;
  private long dataSize;

  TransactionStream(int firstByte) throws Refused {
    legacy = firstByte > HIGHEST_TYPE_BYTE;
    if (!legacy && firstByte != 1 && firstByte != 2 && firstByte != 4) {
      throw new Refused(SW_UNSUPPORTED_TYPE);
    }
    List<Field> typed = firstByte == 1 ? EIP2930 : EIP1559;
    expected = new ArrayDeque<>(legacy ? LEGACY : typed);
    if (firstByte == 4) {
      // The app skips the authorizations as it does the access list.
      expected.add(Field.ACCESS_LIST);
    }
    position = legacy ? 0 : 1;
  }

  void accept(Bytes chunk) throws Refused {
    if (size + chunk.size() > buffer.length) {
      buffer = Arrays.copyOf(buffer, 2 * buffer.length);
    }
    chunk.asBuffer().get(buffer, size, chunk.size());
    size += chunk.size();
    Optional<Header> header = header();
    while (header.isPresent() && advance(header.get()) && !isComplete()) {
      header = header();
    }
  }

  boolean isComplete() {
    return expected.isEmpty();
  }

  boolean isLegacy() {
    return legacy;
  }

  /** Returns a field that has been read in full, and no bytes otherwise. */
  Bytes field(Field field) {
    return fields.getOrDefault(field, Bytes.EMPTY);
  }

  /** Returns the selector of a call, from the chunk in which it arrived. */
  Optional<Bytes> selector() {
    return isCall()
        ? Optional.of(Bytes.copyOf(buffer, dataStart, dataStart + SELECTOR_SIZE))
        : Optional.empty();
  }

  long dataSize() {
    return dataSize;
  }

  long dataReceived() {
    return Math.min(dataSize, size - dataStart);
  }

  Bytes hash() {
    return Hashes.keccak256(Bytes.copyOf(buffer, 0, position));
  }

  private boolean isCall() {
    return dataSize >= SELECTOR_SIZE && !field(Field.TO).isEmpty();
  }

  /** Moves past one item, unless its content has not all arrived. */
  private boolean advance(Header header) throws Refused {
    int start = position + header.size();
    if (!insideList) {
      Refused.unless(header.isList());
      insideList = true;
      position = start;
      return true;
    }
    Field field = expected.element();
    Refused.unless(header.isList() == (field == Field.ACCESS_LIST));
    Refused.unless(header.contentSize() <= field.maxSize);
    if (field == Field.DATA) {
      dataStart = start;
      dataSize = header.contentSize();
      Refused.unless(!isCall() || dataReceived() >= SELECTOR_SIZE);
    }
    if (start + header.contentSize() > size) {
      return false;
    }
    position = start + (int) header.contentSize();
    fields.put(expected.remove(), Bytes.copyOf(buffer, start, position));
    return true;
  }

  private Optional<Header> header() throws Refused {
    if (position == size) {
      return Optional.empty();
    }
    int first = buffer[position] & 0xff;
    if (first < SHORT_STRING) {
      return Optional.of(new Header(0, 1, false));
    }
    boolean isList = first >= SHORT_LIST;
    int shortSize = first - (isList ? SHORT_LIST : SHORT_STRING);
    if (shortSize <= MAX_SHORT_SIZE) {
      return Optional.of(new Header(1, shortSize, isList));
    }
    int sizeBytes = shortSize - MAX_SHORT_SIZE;
    Refused.unless(sizeBytes <= Integer.BYTES);
    if (position + 1 + sizeBytes > size) {
      return Optional.empty();
    }
    long contentSize = new BigInteger(1, buffer, position + 1, sizeBytes).longValue();
    return Optional.of(new Header(1 + sizeBytes, contentSize, isList));
  }
}
