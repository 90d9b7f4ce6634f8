package dev.signbridge.ledger.btc.internal;

import dev.signbridge.base.Bytes;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A commitment to a map: one tree of its keys in ascending order, and one of their values. */
public record MerkleMap(MerkleTree keys, MerkleTree values) {
  public static MerkleMap of(Map<Bytes, Bytes> entries) {
    Map<Bytes, Bytes> sorted = new TreeMap<>(entries);
    return new MerkleMap(
        new MerkleTree(List.copyOf(sorted.keySet())), new MerkleTree(List.copyOf(sorted.values())));
  }

  /** Returns the number of entries and the two roots. */
  public Bytes commitment() {
    return Bytes.concat(CompactSize.of(keys.size()), keys.root(), values.root());
  }
}
