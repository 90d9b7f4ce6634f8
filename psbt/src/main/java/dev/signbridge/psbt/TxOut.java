package dev.signbridge.psbt;

import dev.signbridge.base.Bytes;
import dev.signbridge.psbt.internal.ByteReader;
import dev.signbridge.psbt.internal.ByteWriter;
import dev.signbridge.psbt.internal.MalformedBytesException;
import java.util.List;
import java.util.OptionalLong;

/**
 * An output of a transaction.
 *
 * @param amount in satoshis, from 0 to {@link #MAX_AMOUNT}
 */
public record TxOut(long amount, Bytes script) {
  /** 21 million bitcoin. */
  public static final long MAX_AMOUNT = 2_100_000_000_000_000L;

  static final int MIN_SIZE = 9;

  public TxOut {
    Require.that(isAmount(amount), "An amount is from 0 to 21 million bitcoin.");
  }

  public ScriptType type() {
    return ScriptType.of(script);
  }

  public Bytes serialize() {
    return new ByteWriter().int64(amount).sizedBytes(script).toBytes();
  }

  static TxOut read(ByteReader in) {
    return new TxOut(readAmount(in), in.sizedBytes());
  }

  static long readAmount(ByteReader in) {
    int start = in.position();
    long amount = in.int64();
    if (!isAmount(amount)) {
      throw new MalformedBytesException(start, "an amount is negative or above 21 million bitcoin");
    }
    return amount;
  }

  static void write(ByteWriter out, TxOut output) {
    out.bytes(output.serialize());
  }

  /** Returns the sum, or nothing if it is more bitcoin than can exist. */
  static OptionalLong total(List<TxOut> outputs) {
    long total = 0;
    for (TxOut output : outputs) {
      total += output.amount;
      if (total > MAX_AMOUNT) {
        return OptionalLong.empty();
      }
    }
    return OptionalLong.of(total);
  }

  private static boolean isAmount(long amount) {
    return amount >= 0 && amount <= MAX_AMOUNT;
  }
}
