package dev.signbridge.psbt.internal;

import dev.signbridge.base.Bytes;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.function.BiConsumer;

/** Writes Bitcoin's little-endian encoding. */
public final class ByteWriter {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  public ByteWriter uint8(int value) {
    return littleEndian(value, 1);
  }

  public ByteWriter uint16(int value) {
    return littleEndian(value, 2);
  }

  public ByteWriter uint32(long value) {
    return littleEndian(value, 4);
  }

  public ByteWriter int64(long value) {
    return littleEndian(value, 8);
  }

  public ByteWriter compactSize(long value) {
    if (value >>> 32 != 0) {
      return uint8(0xff).int64(value);
    }
    if (value > 0xffff) {
      return uint8(0xfe).uint32(value);
    }
    return value >= 0xfd ? uint8(0xfd).uint16((int) value) : uint8((int) value);
  }

  public ByteWriter bytes(Bytes value) {
    out.writeBytes(value.toArray());
    return this;
  }

  /** Writes the length, then the bytes. */
  public ByteWriter sizedBytes(Bytes value) {
    return compactSize(value.size()).bytes(value);
  }

  /** Writes the items with no count before them. */
  public <T> ByteWriter each(List<T> items, BiConsumer<ByteWriter, T> encoder) {
    items.forEach(item -> encoder.accept(this, item));
    return this;
  }

  /** Writes the count, then the items. */
  public <T> ByteWriter list(List<T> items, BiConsumer<ByteWriter, T> encoder) {
    return compactSize(items.size()).each(items, encoder);
  }

  public Bytes toBytes() {
    return Bytes.copyOf(out.toByteArray());
  }

  private ByteWriter littleEndian(long value, int width) {
    for (int i = 0; i < width; i++) {
      out.write((int) (value >>> (8 * i)));
    }
    return this;
  }
}
