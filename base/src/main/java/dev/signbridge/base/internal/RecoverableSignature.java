package dev.signbridge.base.internal;

import dev.signbridge.base.Bytes;
import java.math.BigInteger;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bitcoinj.base.Sha256Hash;
import org.bitcoinj.base.internal.ByteUtils;
import org.bitcoinj.crypto.ECKey;

/**
 * An ECDSA signature on secp256k1 that names its signer, as EVM chains and TRON use it.
 *
 * @param parity 0 or 1: whether the y of the signature's point is odd
 */
public record RecoverableSignature(BigInteger r, BigInteger s, int parity) {
  private static final int ACCOUNT_ID_BYTES = 20;
  private static final int V_OFFSET = 27;

  /** Reads r and s from 64 big-endian bytes. */
  public static RecoverableSignature of(Bytes rAndS, int parity) {
    return new RecoverableSignature(
        new BigInteger(1, rAndS.slice(0, 32).toArray()),
        new BigInteger(1, rAndS.slice(32, 64).toArray()),
        parity);
  }

  /**
   * Reads r, s and a v of 0, 1, 27 or 28, or the 64 bytes of EIP-2098, whose s carries the parity.
   */
  public static Optional<RecoverableSignature> read(Bytes bytes) {
    if (bytes.size() == 64) {
      RecoverableSignature packed = of(bytes, bytes.at(32) >> 7);
      return Optional.of(new RecoverableSignature(packed.r, packed.s.clearBit(255), packed.parity));
    }
    return bytes.size() == 65 && Set.of(0, 1, V_OFFSET, V_OFFSET + 1).contains(bytes.at(64))
        ? Optional.of(of(bytes, bytes.at(64) % V_OFFSET))
        : Optional.empty();
  }

  /** Finds the parity with which r and s are a signature of {@code hash} by the account. */
  public static Optional<RecoverableSignature> matching(Bytes rAndS, Bytes hash, Bytes accountId) {
    return Stream.of(of(rAndS, 0), of(rAndS, 1))
        .filter(signature -> signature.signer(hash).equals(Optional.of(accountId)))
        .findFirst();
  }

  /** Returns the 20 bytes that EVM and TRON addresses take from an uncompressed public key. */
  public static Bytes accountId(Bytes uncompressedKey) {
    return Hashes.keccak256(uncompressedKey.slice(1)).slice(32 - ACCOUNT_ID_BYTES);
  }

  /** Returns the signer's account id. A high s is no signature, since nodes refuse it. */
  public Optional<Bytes> signer(Bytes hash) {
    return new ECKey.ECDSASignature(r, s).isCanonical() && (parity == 0 || parity == 1)
        ? publicKey(hash, false).map(RecoverableSignature::accountId)
        : Optional.empty();
  }

  /** Returns the signer's key, for a high s too. Bitcoin adds 2 to the parity if r overflowed. */
  public Optional<Bytes> publicKey(Bytes hash, boolean compressed) {
    BigInteger order = ECKey.ecDomainParameters().getN();
    if (Stream.of(r, s).anyMatch(half -> half.signum() <= 0 || half.compareTo(order) >= 0)) {
      return Optional.empty();
    }
    try {
      return Optional.ofNullable(
              ECKey.recoverFromSignature(
                  parity,
                  new ECKey.ECDSASignature(r, s),
                  Sha256Hash.wrap(hash.toArray()),
                  compressed))
          .map(key -> Bytes.copyOf(key.getPubKey()));
    } catch (IllegalArgumentException notOnTheCurve) {
      return Optional.empty();
    }
  }

  /** Returns r and s as 64 big-endian bytes. */
  public Bytes rAndS() {
    return Bytes.concat(
        Bytes.copyOf(ByteUtils.bigIntegerToBytes(r, 32)),
        Bytes.copyOf(ByteUtils.bigIntegerToBytes(s, 32)));
  }

  /** Returns r, s and a v of 27 or 28, as messages are signed. */
  public Bytes withV() {
    return Bytes.concat(rAndS(), Bytes.of(V_OFFSET + parity));
  }
}
