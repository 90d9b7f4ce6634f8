package dev.signbridge.psbt;

import dev.signbridge.base.Bytes;
import dev.signbridge.psbt.internal.ByteWriter;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Names an output of an earlier transaction.
 *
 * @param txid lower-case hex, in the order that explorers show
 */
public record OutPoint(String txid, long index) {
  private static final Pattern TXID = Pattern.compile("[0-9a-fA-F]{64}");

  public OutPoint {
    Require.that(TXID.matcher(txid).matches(), "A txid is 64 hex digits.");
    Require.uint32(index, "output index");
    txid = txid.toLowerCase(Locale.ROOT);
  }

  /** Takes the transaction's hash in wire order, which is the txid reversed. */
  public static OutPoint ofHash(Bytes hash, long index) {
    return new OutPoint(hash.reversed().toHex(), index);
  }

  /** Returns the transaction's hash in wire order. */
  public Bytes hash() {
    return Bytes.parseHex(txid).reversed();
  }

  Bytes serialize() {
    return new ByteWriter().bytes(hash()).uint32(index).toBytes();
  }

  @Override
  public String toString() {
    return txid + ":" + index;
  }
}
