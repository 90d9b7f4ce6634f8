package dev.signbridge.ledger.btc.internal;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Hashes;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;

/** A commitment to a list: the tree of RFC 6962, except that an empty list has a root of zeros. */
public final class MerkleTree {
  public static final int HASH_BYTES = 32;

  private final List<Bytes> elements;

  /** The leaves first. The last node of a level of odd size moves up unchanged. */
  private final List<List<Bytes>> levels = new ArrayList<>();

  public MerkleTree(List<Bytes> elements) {
    this.elements = List.copyOf(elements);
    List<Bytes> level = elements.stream().map(MerkleTree::leafHash).toList();
    levels.add(level);
    while (level.size() > 1) {
      level = parents(level);
      levels.add(level);
    }
  }

  /** Returns the bytes whose SHA-256 is the element's leaf. */
  public static Bytes leafPreimage(Bytes element) {
    return Bytes.concat(Bytes.of(0), element);
  }

  public static Bytes leafHash(Bytes element) {
    return Hashes.sha256(leafPreimage(element));
  }

  /** Returns whether the proof leads from the leaf at this index of such a tree to the root. */
  public static boolean proves(Bytes root, int size, int index, Bytes leaf, List<Bytes> proof) {
    Iterator<Bytes> siblings = proof.iterator();
    Bytes node = leaf;
    for (int at = index, last = size - 1; last > 0; at /= 2, last /= 2) {
      if ((at ^ 1) <= last) {
        if (!siblings.hasNext()) {
          return false;
        }
        node = at % 2 == 0 ? parent(node, siblings.next()) : parent(siblings.next(), node);
      }
    }
    return index >= 0 && index < size && !siblings.hasNext() && node.equals(root);
  }

  public List<Bytes> elements() {
    return elements;
  }

  public int size() {
    return elements.size();
  }

  public List<Bytes> leaves() {
    return levels.get(0);
  }

  public Bytes root() {
    return elements.isEmpty()
        ? Bytes.copyOf(new byte[HASH_BYTES])
        : levels.get(levels.size() - 1).get(0);
  }

  /** Returns the siblings on the way from a leaf to the root. */
  public List<Bytes> proof(int index) {
    List<Bytes> proof = new ArrayList<>();
    int at = Objects.checkIndex(index, size());
    for (List<Bytes> level : levels) {
      if ((at ^ 1) < level.size()) {
        proof.add(level.get(at ^ 1));
      }
      at /= 2;
    }
    return proof;
  }

  private static List<Bytes> parents(List<Bytes> level) {
    List<Bytes> parents = new ArrayList<>();
    for (int i = 0; i < level.size(); i += 2) {
      parents.add(i + 1 < level.size() ? parent(level.get(i), level.get(i + 1)) : level.get(i));
    }
    return List.copyOf(parents);
  }

  private static Bytes parent(Bytes left, Bytes right) {
    return Hashes.sha256(Bytes.concat(Bytes.of(1), left, right));
  }
}
