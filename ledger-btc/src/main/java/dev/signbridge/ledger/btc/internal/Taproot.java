package dev.signbridge.ledger.btc.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Hashes;
import java.math.BigInteger;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.bitcoinj.crypto.ECKey;
import org.bouncycastle.math.ec.ECPoint;
import org.bouncycastle.math.ec.FixedPointCombMultiplier;

/** The BIP-341 tweak, which commits a taproot key to its scripts or, as in BIP 86, to none. */
public final class Taproot {
  private static final Bytes TAG = Hashes.sha256(Bytes.copyOf("TapTweak".getBytes(US_ASCII)));
  private static final int MAX_REMEMBERED = 20_000;

  /** A scan, a review and a signature each tweak the same keys, and that is most of their time. */
  private static final Map<Bytes, Bytes> OUTPUT_KEYS = new ConcurrentHashMap<>();

  private Taproot() {}

  /** Returns the number that is added to the key, for an x-only internal key. */
  public static BigInteger tweak(Bytes internalKey) {
    return new BigInteger(1, Hashes.sha256(Bytes.concat(TAG, TAG, internalKey)).toArray());
  }

  /**
   * Returns the x-only key that the output script holds.
   *
   * @throws IllegalArgumentException if the x-only internal key is not on the curve
   */
  public static Bytes outputKey(Bytes internalKey) {
    if (OUTPUT_KEYS.size() >= MAX_REMEMBERED) {
      OUTPUT_KEYS.clear();
    }
    return OUTPUT_KEYS.computeIfAbsent(internalKey, key -> outputKey(key, Bytes.EMPTY));
  }

  /** Returns the output key for a tree of scripts with this root. */
  public static Bytes outputKey(Bytes internalKey, Bytes merkleRoot) {
    return tweaked(internalKey, merkleRoot).slice(1);
  }

  /** Returns the output key compressed, so with its parity. */
  public static Bytes tweaked(Bytes internalKey, Bytes merkleRoot) {
    BigInteger tweak = tweak(Bytes.concat(internalKey, merkleRoot));
    var curve = ECKey.ecDomainParameters();
    ECPoint even = curve.getCurve().decodePoint(Bytes.concat(Bytes.of(2), internalKey).toArray());
    ECPoint offset = new FixedPointCombMultiplier().multiply(curve.getG(), tweak);
    return Bytes.copyOf(even.add(offset).getEncoded(true));
  }
}
