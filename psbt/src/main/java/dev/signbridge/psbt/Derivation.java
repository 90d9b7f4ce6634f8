package dev.signbridge.psbt;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.psbt.internal.ByteReader;
import dev.signbridge.psbt.internal.ByteWriter;
import dev.signbridge.psbt.internal.MalformedBytesException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Where a public key comes from, as a PSBT claims it.
 *
 * @param publicKey 33 or 65 bytes; 32 for a taproot key; 78 for an extended key
 * @param fingerprint the 4 bytes that name the master key
 * @param leafHashes the taproot scripts that use the key; empty for the key path and outside
 *     taproot
 */
public record Derivation(Bytes publicKey, Bytes fingerprint, KeyPath path, List<Bytes> leafHashes) {
  /** BIP 32 stores the depth in one byte. */
  private static final int MAX_DEPTH = 255;

  public Derivation {
    Require.that(fingerprint.size() == 4, "A fingerprint is 4 bytes.");
    Require.that(
        leafHashes.stream().allMatch(hash -> hash.size() == 32), "A leaf hash is 32 bytes.");
    Require.that(
        leafHashes.isEmpty() || publicKey.size() == 32, "Only a taproot key has leaf hashes.");
    leafHashes = List.copyOf(leafHashes);
  }

  public Derivation(Bytes publicKey, Bytes fingerprint, KeyPath path) {
    this(publicKey, fingerprint, path, List.of());
  }

  public boolean isTaproot() {
    return publicKey.size() == 32;
  }

  /** Returns the fields of these types, which all hold derivations. */
  static List<Derivation> allOf(PsbtMap fields, KeyType... types) {
    return Stream.of(types)
        .flatMap(type -> fields.all(type).entrySet().stream())
        .map(field -> ByteReader.readAll(field.getValue(), in -> read(field.getKey(), in)))
        .toList();
  }

  static List<Bytes> readLeafHashes(ByteReader in) {
    return in.list(32, hashes -> hashes.bytes(32));
  }

  static KeyPath readPath(ByteReader in) {
    List<Integer> steps = new ArrayList<>();
    while (in.hasMore()) {
      if (steps.size() == MAX_DEPTH) {
        throw new MalformedBytesException(in.position(), "a path has more than 255 steps");
      }
      steps.add((int) in.uint32());
    }
    return new KeyPath(steps);
  }

  Bytes serializeValue() {
    ByteWriter out = new ByteWriter();
    if (isTaproot()) {
      out.list(leafHashes, ByteWriter::bytes);
    }
    return out.bytes(fingerprint).each(path.steps(), (to, step) -> to.uint32(step)).toBytes();
  }

  private static Derivation read(Bytes publicKey, ByteReader in) {
    List<Bytes> leafHashes = publicKey.size() == 32 ? readLeafHashes(in) : List.of();
    return new Derivation(publicKey, in.bytes(4), readPath(in), leafHashes);
  }
}
