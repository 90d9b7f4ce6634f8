package dev.signbridge.base.internal;

import dev.signbridge.base.Bytes;
import org.bitcoinj.base.Sha256Hash;
import org.bitcoinj.crypto.internal.CryptoUtils;
import org.bouncycastle.crypto.Digest;
import org.bouncycastle.crypto.digests.Blake2bDigest;
import org.bouncycastle.crypto.digests.KeccakDigest;

/** The hash functions of the chains, over {@link Bytes}. */
public final class Hashes {
  private Hashes() {}

  public static Bytes sha256(Bytes data) {
    return Bytes.copyOf(Sha256Hash.hash(data.toArray()));
  }

  public static Bytes doubleSha256(Bytes data) {
    return sha256(sha256(data));
  }

  /** Returns RIPEMD-160 of SHA-256. */
  public static Bytes hash160(Bytes data) {
    return Bytes.copyOf(CryptoUtils.sha256hash160(data.toArray()));
  }

  public static Bytes keccak256(Bytes data) {
    return digest(new KeccakDigest(256), data);
  }

  public static Bytes blake2b512(Bytes data) {
    return digest(new Blake2bDigest(512), data);
  }

  private static Bytes digest(Digest digest, Bytes data) {
    digest.update(data.toArray(), 0, data.size());
    byte[] hash = new byte[digest.getDigestSize()];
    digest.doFinal(hash, 0);
    return Bytes.copyOf(hash);
  }
}
