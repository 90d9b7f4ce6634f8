package dev.signbridge.psbt;

import dev.signbridge.base.Bytes;
import dev.signbridge.psbt.internal.ByteReader;
import dev.signbridge.psbt.internal.ByteWriter;
import java.util.List;

/** An input of a transaction. */
public record TxIn(OutPoint outPoint, Bytes scriptSig, long sequence, List<Bytes> witness) {
  public static final long FINAL_SEQUENCE = 0xffffffffL;

  static final int MIN_SIZE = 41;

  public TxIn {
    Require.uint32(sequence, "sequence");
    witness = List.copyOf(witness);
  }

  public static TxIn unsigned(OutPoint outPoint, long sequence) {
    return new TxIn(outPoint, Bytes.EMPTY, sequence, List.of());
  }

  public boolean isUnsigned() {
    return scriptSig.isEmpty() && witness.isEmpty();
  }

  TxIn withWitness(List<Bytes> items) {
    return new TxIn(outPoint, scriptSig, sequence, items);
  }

  static TxIn read(ByteReader in) {
    return new TxIn(
        OutPoint.ofHash(in.bytes(32), in.uint32()), in.sizedBytes(), in.uint32(), List.of());
  }

  static List<Bytes> readWitness(ByteReader in) {
    return in.list(1, ByteReader::sizedBytes);
  }

  static void write(ByteWriter out, TxIn input) {
    out.bytes(input.outPoint.serialize()).sizedBytes(input.scriptSig).uint32(input.sequence);
  }

  static Bytes serializeWitness(List<Bytes> items) {
    return new ByteWriter().list(items, ByteWriter::sizedBytes).toBytes();
  }
}
