package dev.signbridge.psbt.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Hashes;

/** BIP 340's tagged hash. */
public final class TaggedHash {
  private TaggedHash() {}

  public static Bytes of(String tag, Bytes message) {
    Bytes tagHash = Hashes.sha256(Bytes.copyOf(tag.getBytes(US_ASCII)));
    return Hashes.sha256(Bytes.concat(tagHash, tagHash, message));
  }
}
