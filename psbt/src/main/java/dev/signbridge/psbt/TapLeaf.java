package dev.signbridge.psbt;

import dev.signbridge.base.Bytes;
import dev.signbridge.psbt.internal.ByteWriter;
import dev.signbridge.psbt.internal.Curve;
import dev.signbridge.psbt.internal.TaggedHash;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** One script of a taproot tree, with the control block that places it there (BIP 341). */
public record TapLeaf(Bytes controlBlock, Bytes script, int version) {
  private static final int TAPSCRIPT = 0xc0;
  private static final int PATH_AT = 33;
  private static final int HASH_BYTES = 32;

  public static List<TapLeaf> allOf(PsbtInput input) {
    return input.fields().all(InputKey.TAP_LEAF_SCRIPT).entrySet().stream()
        .map(
            field -> {
              Bytes value = field.getValue();
              return new TapLeaf(
                  field.getKey(), value.slice(0, value.size() - 1), value.at(value.size() - 1));
            })
        .toList();
  }

  public boolean isTapscript() {
    return version == TAPSCRIPT;
  }

  Bytes hash() {
    return TaggedHash.of("TapLeaf", new ByteWriter().uint8(version).sizedBytes(script).toBytes());
  }

  /** Returns the keys and the threshold, if this is a {@code pk} or a {@code multi_a}. */
  Optional<Multisig> multisig() {
    return isTapscript() ? Multisig.parseTapscript(script) : Optional.empty();
  }

  /** Returns whether the control block leads from this script to the coin's x-only key. */
  public boolean isCommittedTo(Bytes outputKey) {
    Bytes node = hash();
    for (int at = PATH_AT; at < controlBlock.size(); at += HASH_BYTES) {
      Bytes sibling = controlBlock.slice(at, at + HASH_BYTES);
      boolean isLeft = Arrays.compareUnsigned(node.toArray(), sibling.toArray()) < 0;
      node =
          TaggedHash.of(
              "TapBranch", isLeft ? Bytes.concat(node, sibling) : Bytes.concat(sibling, node));
    }
    Bytes internalKey = controlBlock.slice(1, PATH_AT);
    Bytes expected = Bytes.concat(Bytes.of(2 + (controlBlock.at(0) & 1)), outputKey);
    return (controlBlock.at(0) & 0xfe) == version
        && Curve.add(internalKey, TaggedHash.of("TapTweak", Bytes.concat(internalKey, node)))
            .equals(Optional.of(expected));
  }
}
