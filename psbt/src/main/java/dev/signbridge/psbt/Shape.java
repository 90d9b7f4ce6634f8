package dev.signbridge.psbt;

import dev.signbridge.base.Bytes;
import dev.signbridge.psbt.internal.ByteReader;
import dev.signbridge.psbt.internal.MalformedBytesException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;

/** The encodings that key data and values have. */
enum Shape {
  NOTHING,
  ANYTHING,
  UINT8,
  UINT32,
  COMPACT_SIZE,
  BYTES_20,
  BYTES_32,
  SATOSHIS,
  LOCK_TIME,
  LOCK_HEIGHT,
  PUBLIC_KEY,
  EXTENDED_KEY,
  KEY_AND_LEAF_HASH,
  PROPRIETARY_KEY,
  ORIGIN,
  TAPROOT_ORIGIN,
  ECDSA_SIGNATURE,
  SCHNORR_SIGNATURE,
  TRANSACTION,
  UNSIGNED_TRANSACTION,
  TRANSACTION_OUTPUT,
  WITNESS,
  CONTROL_BLOCK,
  LEAF_SCRIPT,
  SCRIPT_TREE;

  /** Lock times from here up are Unix times; those below are block heights. */
  private static final long FIRST_TIMESTAMP = 500_000_000;

  private static final int MAX_TREE_DEPTH = 128;

  /** Throws {@link MalformedBytesException} unless the data has exactly this shape. */
  void check(Bytes data) {
    ByteReader.readAll(data, this::read);
  }

  private Object read(ByteReader in) {
    return switch (this) {
      case NOTHING -> sized(in, 0);
      case ANYTHING -> in.rest();
      case UINT8 -> sized(in, 1);
      case UINT32 -> sized(in, 4);
      case COMPACT_SIZE -> in.compactSize();
      case BYTES_20 -> sized(in, 20);
      case BYTES_32 -> sized(in, 32);
      case SATOSHIS -> TxOut.readAmount(in);
      case LOCK_TIME -> inRange(in.uint32(), FIRST_TIMESTAMP, 0xffffffffL);
      case LOCK_HEIGHT -> inRange(in.uint32(), 1, FIRST_TIMESTAMP - 1);
      case PUBLIC_KEY -> rest(in, Shape::isPublicKey, "it is not a public key");
      case EXTENDED_KEY -> sized(in, 78);
      case KEY_AND_LEAF_HASH -> sized(in, 64);
      case PROPRIETARY_KEY -> List.of(in.sizedBytes(), in.compactSize(), in.rest());
      case ORIGIN -> List.of(in.bytes(4), Derivation.readPath(in));
      case TAPROOT_ORIGIN -> List.of(Derivation.readLeafHashes(in), ORIGIN.read(in));
      case ECDSA_SIGNATURE -> rest(in, Shape::isEcdsa, "it is not a DER signature and a sighash");
      case SCHNORR_SIGNATURE -> sized(in, in.remaining() > 64 ? 65 : 64);
      case TRANSACTION -> Transaction.read(in, true);
      case UNSIGNED_TRANSACTION -> unsignedTransaction(in);
      case TRANSACTION_OUTPUT -> TxOut.read(in);
      case WITNESS -> witness(in);
      case CONTROL_BLOCK -> rest(in, Shape::isControlBlock, "it is not a control block's length");
      case LEAF_SCRIPT -> rest(in, leaf -> !leaf.isEmpty(), "the leaf version is missing");
      case SCRIPT_TREE -> scriptTree(in);
    };
  }

  private static Bytes sized(ByteReader in, int size) {
    expect(in.remaining() == size, 0, "it has " + in.remaining() + " bytes instead of " + size);
    return in.rest();
  }

  private static Bytes rest(ByteReader in, Predicate<Bytes> valid, String problem) {
    Bytes data = in.rest();
    expect(valid.test(data), 0, problem);
    return data;
  }

  private static long inRange(long value, long min, long max) {
    expect(value >= min && value <= max, 0, value + " is not from " + min + " to " + max);
    return value;
  }

  private static boolean isPublicKey(Bytes key) {
    return (key.size() == 33 && (key.at(0) == 2 || key.at(0) == 3))
        || (key.size() == 65 && key.at(0) == 4);
  }

  private static boolean isEcdsa(Bytes signature) {
    return signature.size() >= 9
        && signature.size() <= 73
        && signature.at(0) == 0x30
        && signature.at(1) == signature.size() - 3;
  }

  private static boolean isControlBlock(Bytes block) {
    return block.size() >= 33 && block.size() % 32 == 1 && block.size() <= 33 + 32 * MAX_TREE_DEPTH;
  }

  private static List<Bytes> witness(ByteReader in) {
    expect(in.remaining() <= Transaction.MAX_SIZE, 0, "the witness is larger than a block");
    return TxIn.readWitness(in);
  }

  private static Transaction unsignedTransaction(ByteReader in) {
    Bytes raw = in.rest();
    Transaction transaction;
    try {
      transaction = ByteReader.readAll(raw, all -> Transaction.read(all, false));
    } catch (MalformedBytesException e) {
      boolean marked = raw.size() > 4 && raw.slice(4).startsWith(Transaction.WITNESS_MARKER);
      throw marked ? new MalformedBytesException(4, "it is in the format with witnesses") : e;
    }
    expect(transaction.inputs().stream().allMatch(TxIn::isUnsigned), 0, "it has a scriptSig");
    return transaction;
  }

  /** Leaves come depth first, so two open subtrees at one depth are siblings and join. */
  private static Deque<Integer> scriptTree(ByteReader in) {
    Deque<Integer> open = new ArrayDeque<>();
    while (in.hasMore()) {
      int start = in.position();
      int depth = in.uint8();
      expect((in.uint8() & 1) == 0, start + 1, "a leaf version is odd");
      in.sizedBytes();
      boolean fits = open.isEmpty() || (open.getFirst() > 0 && depth >= open.getFirst());
      expect(fits && depth <= MAX_TREE_DEPTH, start, "a leaf's depth does not fit the tree");
      while (!open.isEmpty() && open.getFirst() == depth) {
        depth = open.pop() - 1;
      }
      open.push(depth);
    }
    expect(open.size() == 1 && open.getFirst() == 0, in.position(), "the tree is incomplete");
    return open;
  }

  private static void expect(boolean condition, int position, String problem) {
    if (!condition) {
      throw new MalformedBytesException(position, problem);
    }
  }
}
