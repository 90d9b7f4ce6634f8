package dev.signbridge.virtual.internal.btc;

import static dev.signbridge.ledger.btc.internal.MerkleTree.HASH_BYTES;
import static dev.signbridge.virtual.internal.btc.Refusal.require;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Hashes;
import dev.signbridge.ledger.btc.internal.MerkleTree;
import dev.signbridge.ledger.btc.internal.Protocol;
import dev.signbridge.psbt.internal.ByteReader;
import dev.signbridge.psbt.internal.ByteWriter;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The client commands from the device's side: each answer is checked against its commitment. */
final class Host {
  /** A list that the host has committed to. */
  record Tree(Bytes root, int size) {
    Tree(long size, Bytes root) {
      this(root, size < 0 || size > Integer.MAX_VALUE ? Integer.MAX_VALUE : (int) size);
    }
  }

  private final UnaryOperator<Bytes> link;

  Host(UnaryOperator<Bytes> link) {
    this.link = link;
  }

  Bytes preimage(Bytes hash, int maxSize) {
    ByteReader answer = ask(Protocol.GET_PREIMAGE, Bytes.of(0), hash);
    long size = answer.compactSize();
    require(size > 0 && size <= maxSize);
    Bytes preimage = elements(answer, (int) size, 1);
    require(Hashes.sha256(preimage).equals(hash));
    return preimage;
  }

  Bytes element(Tree tree, int index, int maxSize) {
    return preimage(leaf(tree, index), 1 + maxSize).slice(1);
  }

  /** Returns where the element is. That it is absent is only the host's word. */
  OptionalInt indexOf(Tree tree, Bytes element) {
    Bytes leaf = MerkleTree.leafHash(element);
    ByteReader answer = ask(Protocol.GET_MERKLE_LEAF_INDEX, tree.root(), leaf);
    boolean found = answer.uint8() == 1;
    long index = answer.compactSize();
    if (!found || index < 0 || index >= tree.size()) {
      return OptionalInt.empty();
    }
    require(leaf(tree, (int) index).equals(leaf));
    return OptionalInt.of((int) index);
  }

  void handOver(Bytes result) {
    ask(Protocol.YIELD, result);
  }

  private Bytes leaf(Tree tree, int index) {
    ByteReader answer =
        ask(
            Protocol.GET_MERKLE_LEAF_PROOF,
            tree.root(),
            new ByteWriter().compactSize(tree.size()).compactSize(index).toBytes());
    Bytes leaf = answer.bytes(HASH_BYTES);
    int length = answer.uint8();
    ByteReader siblings = new ByteReader(elements(answer, length, HASH_BYTES));
    List<Bytes> proof = Stream.generate(() -> siblings.bytes(HASH_BYTES)).limit(length).toList();
    require(MerkleTree.proves(tree.root(), tree.size(), index, leaf, proof));
    return leaf;
  }

  /** Reads the elements that came with the first answer, and asks for the rest. */
  private Bytes elements(ByteReader first, int total, int elementSize) {
    int received = first.uint8();
    ByteWriter all = new ByteWriter().bytes(first.bytes(received * elementSize));
    while (received < total) {
      ByteReader more = ask(Protocol.GET_MORE_ELEMENTS);
      int count = more.uint8();
      require(more.uint8() == elementSize);
      all.bytes(more.bytes(count * elementSize));
      received += count;
    }
    require(received == total);
    return all.toBytes();
  }

  private ByteReader ask(int code, Bytes... arguments) {
    return new ByteReader(link.apply(Bytes.concat(Bytes.of(code), Bytes.concat(arguments))));
  }
}
