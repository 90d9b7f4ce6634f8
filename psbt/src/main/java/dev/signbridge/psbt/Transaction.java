package dev.signbridge.psbt;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Hashes;
import dev.signbridge.psbt.internal.ByteReader;
import dev.signbridge.psbt.internal.ByteWriter;
import dev.signbridge.psbt.internal.MalformedBytesException;
import java.util.List;

/** A Bitcoin transaction, signed or not. */
public record Transaction(long version, List<TxIn> inputs, List<TxOut> outputs, long lockTime) {
  /** No larger transaction fits a block. */
  public static final int MAX_SIZE = 4_000_000;

  /** BIP 144's marker and flag, which stand where the input count would. */
  static final Bytes WITNESS_MARKER = Bytes.of(0, 1);

  public Transaction {
    Require.uint32(version, "version");
    Require.uint32(lockTime, "lock time");
    inputs = List.copyOf(inputs);
    outputs = List.copyOf(outputs);
  }

  /**
   * Reads a transaction with or without witnesses. It serializes to the same bytes again.
   *
   * @throws dev.signbridge.base.SignBridgeException with the byte position, unless the bytes are
   *     exactly one transaction
   */
  public static Transaction parse(Bytes raw) {
    return ByteReader.readAll(raw, in -> read(in, true));
  }

  /**
   * @param witnessAllowed false tells no inputs and one output apart from the witness marker
   */
  static Transaction read(ByteReader in, boolean witnessAllowed) {
    if (in.remaining() > MAX_SIZE) {
      throw new MalformedBytesException(MAX_SIZE, "the transaction is larger than a block");
    }
    long version = in.uint32();
    boolean marked = witnessAllowed && in.skipIfNext(WITNESS_MARKER);
    List<TxIn> inputs = in.list(TxIn.MIN_SIZE, TxIn::read);
    List<TxOut> outputs = in.list(TxOut.MIN_SIZE, TxOut::read);
    if (marked) {
      int start = in.position();
      inputs.replaceAll(input -> input.withWitness(TxIn.readWitness(in)));
      if (!anyWitness(inputs)) {
        throw new MalformedBytesException(start, "witnesses are announced, but all are empty");
      }
    }
    return new Transaction(version, inputs, outputs, in.uint32());
  }

  public boolean hasWitness() {
    return anyWitness(inputs);
  }

  /** Returns the bytes to broadcast. */
  public Bytes serialize() {
    return write(hasWitness());
  }

  /** Returns the bytes that the txid covers. */
  public Bytes serializeWithoutWitness() {
    return write(false);
  }

  /** Returns the txid as explorers show it. */
  public String txid() {
    return Hashes.doubleSha256(serializeWithoutWitness()).reversed().toHex();
  }

  /** Returns BIP 141's weight. */
  public long weight() {
    return 3L * serializeWithoutWitness().size() + serialize().size();
  }

  /** Returns the size that fee rates refer to. */
  public long virtualSize() {
    return (weight() + 3) / 4;
  }

  public Transaction withInputs(List<TxIn> replacements) {
    return new Transaction(version, replacements, outputs, lockTime);
  }

  private Bytes write(boolean withWitness) {
    ByteWriter out = new ByteWriter().uint32(version);
    out.bytes(withWitness ? WITNESS_MARKER : Bytes.EMPTY);
    out.list(inputs, TxIn::write).list(outputs, TxOut::write);
    if (withWitness) {
      inputs.forEach(input -> out.bytes(TxIn.serializeWitness(input.witness())));
    }
    return out.uint32(lockTime).toBytes();
  }

  private static boolean anyWitness(List<TxIn> inputs) {
    return inputs.stream().anyMatch(input -> !input.witness().isEmpty());
  }
}
