package dev.signbridge.ledger.btc.internal;

import dev.signbridge.base.Bytes;
import java.nio.ByteBuffer;
import org.bitcoinj.base.VarInt;

/** Bitcoin's variable-length integer, as the app's protocol uses it. */
public final class CompactSize {
  private CompactSize() {}

  public static Bytes of(long value) {
    return Bytes.copyOf(VarInt.of(value).serialize());
  }

  /**
   * Consumes one integer, which is negative if it needs all 64 bits.
   *
   * @throws java.nio.BufferUnderflowException if it is cut short
   */
  public static long read(ByteBuffer buffer) {
    int first = buffer.get() & 0xff;
    if (first < 0xfd) {
      return first;
    }
    long value = 0;
    for (int i = 0; i < 1 << (first - 0xfc); i++) {
      value |= (buffer.get() & 0xffL) << (8 * i);
    }
    return value;
  }
}
