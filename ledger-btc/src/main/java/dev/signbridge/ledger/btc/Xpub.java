package dev.signbridge.ledger.btc;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.internal.Hashes;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.bitcoinj.base.Base58;
import org.bitcoinj.crypto.DeterministicKey;
import org.bitcoinj.crypto.HDKeyDerivation;
import org.bouncycastle.math.ec.ECCurve;
import org.bouncycastle.math.ec.custom.sec.SecP256K1Curve;
import org.jspecify.annotations.Nullable;

/** A BIP-32 extended public key, spelt {@code xpub} or {@code tpub}. */
public final class Xpub {
  private static final Bytes MAINNET_VERSION = Bytes.parseHex("0488b21e");
  private static final Bytes TESTNET_VERSION = Bytes.parseHex("043587cf");
  private static final ECCurve CURVE = new SecP256K1Curve();
  private static final int MAX_CHARACTERS = 112;
  private static final int SERIALIZED_BYTES = 78;
  private static final int CHAIN_CODE_AT = 13;
  private static final int KEY_AT = 45;

  private static final int MAX_REMEMBERED = 20_000;

  /**
   * Each request reads its account afresh, and would spend most of its time deriving the same keys.
   */
  private static final Map<String, Bytes> DERIVED = new ConcurrentHashMap<>();

  private final String text;
  private final Bytes serialized;
  private final Map<Integer, DeterministicKey> branches = new ConcurrentHashMap<>();

  private Xpub(String text, Bytes serialized) {
    this.text = text;
    this.serialized = serialized;
  }

  /** Made only to derive from, since bitcoinj's first key costs a table of the curve's points. */
  private DeterministicKey key() {
    return HDKeyDerivation.createMasterPubKeyFromBytes(
        publicKey().toArray(), serialized.slice(CHAIN_CODE_AT, KEY_AT).toArray());
  }

  /** Reads a key, or nothing if its checksum, length, version or point is wrong. */
  public static Optional<Xpub> read(String text) {
    if (text.length() > MAX_CHARACTERS) {
      return Optional.empty();
    }
    try {
      Bytes serialized = Bytes.copyOf(Base58.decodeChecked(text));
      if (serialized.size() != SERIALIZED_BYTES
          || !(serialized.startsWith(MAINNET_VERSION) || serialized.startsWith(TESTNET_VERSION))
          || (serialized.at(KEY_AT) != 2 && serialized.at(KEY_AT) != 3)) {
        return Optional.empty();
      }
      Xpub xpub = new Xpub(text, serialized);
      return CURVE.decodePoint(xpub.publicKey().toArray()).isValid()
          ? Optional.of(xpub)
          : Optional.empty();
    } catch (IllegalArgumentException notAKey) {
      return Optional.empty();
    }
  }

  /** Returns the compressed public key. */
  public Bytes publicKey() {
    return serialized.slice(KEY_AT);
  }

  /** Returns the compressed public key two unhardened steps below this one. */
  public Bytes derive(int branch, int index) {
    if (branch < 0 || index < 0) {
      throw new IllegalArgumentException("A public key has no hardened children");
    }
    if (DERIVED.size() >= MAX_REMEMBERED) {
      DERIVED.clear();
    }
    return DERIVED.computeIfAbsent(
        text + "/" + branch + "/" + index, place -> compute(branch, index));
  }

  /** Returns mainnet for an xpub and testnet for a tpub. */
  public Network network() {
    return serialized.startsWith(MAINNET_VERSION) ? Network.MAINNET : Network.TESTNET;
  }

  /** Returns the extended key one unhardened step below. */
  public Xpub child(int step) {
    DeterministicKey child = HDKeyDerivation.deriveChildKey(key(), step);
    return ofSerialized(
            Bytes.concat(
                serialized.slice(0, 4),
                Bytes.of((serialized.at(4) + 1) & 0xff),
                Hashes.hash160(publicKey()).slice(0, 4),
                Bytes.copyOf(ByteBuffer.allocate(Integer.BYTES).putInt(step).array()),
                Bytes.copyOf(child.getChainCode()),
                Bytes.copyOf(child.getPubKey())))
        .orElseThrow();
  }

  /** Reads the 78 bytes that a PSBT holds. */
  public static Optional<Xpub> ofSerialized(Bytes serialized) {
    return read(Base58.encodeChecked(serialized.at(0), serialized.slice(1).toArray()));
  }

  private Bytes compute(int branch, int index) {
    DeterministicKey parent =
        branches.computeIfAbsent(branch, step -> HDKeyDerivation.deriveChildKey(key(), step));
    return Bytes.copyOf(HDKeyDerivation.deriveChildKey(parent, index).getPubKey());
  }

  /** Returns whether the key's version, depth and last step are those of a key at this place. */
  public boolean fits(Network network, KeyPath path) {
    return serialized.startsWith(network == Network.MAINNET ? MAINNET_VERSION : TESTNET_VERSION)
        && serialized.at(4) == path.size()
        && (path.size() == 0 || serialized.asBuffer().getInt(9) == path.step(path.size() - 1));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Xpub xpub && text.equals(xpub.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  /** Returns the key in base 58. */
  @Override
  public String toString() {
    return text;
  }
}
