package dev.signbridge.psbt.internal;

import dev.signbridge.base.Bytes;
import java.math.BigInteger;
import java.util.Optional;
import org.bitcoinj.crypto.ECKey;
import org.bitcoinj.crypto.SignatureDecodeException;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.bouncycastle.crypto.signers.BIP340Signer;
import org.bouncycastle.math.ec.ECPoint;
import org.bouncycastle.math.ec.FixedPointCombMultiplier;

/** Verifies secp256k1 signatures by the rules under which nodes relay them. */
public final class Curve {
  private Curve() {}

  /** Asks for strict DER (BIP 66) and a low S. */
  public static boolean verifiesEcdsa(Bytes publicKey, Bytes digest, Bytes der) {
    try {
      ECKey.ECDSASignature signature = ECKey.ECDSASignature.decodeFromDER(der.toArray());
      return signature.isCanonical()
          && Bytes.copyOf(signature.encodeToDER()).equals(der)
          && ECKey.verify(digest.toArray(), signature, publicKey.toArray());
    } catch (SignatureDecodeException
        | IllegalArgumentException
        | IllegalStateException malformed) {
      return false;
    }
  }

  public static boolean verifiesSchnorr(Bytes xOnlyKey, Bytes digest, Bytes signature) {
    ECPublicKeyParameters key = BIP340Signer.decodePublicKey(xOnlyKey.toArray());
    if (key == null) {
      return false;
    }
    BIP340Signer verifier = new BIP340Signer();
    verifier.init(false, key);
    verifier.update(digest.toArray(), 0, digest.size());
    return verifier.verifySignature(signature.toArray());
  }

  /**
   * Returns the compressed point {@code tweak} times the generator past an x-only key, if that is
   * on the curve.
   */
  public static Optional<Bytes> add(Bytes xOnlyKey, Bytes tweak) {
    var curve = ECKey.ecDomainParameters();
    try {
      ECPoint even = curve.getCurve().decodePoint(Bytes.concat(Bytes.of(2), xOnlyKey).toArray());
      ECPoint offset =
          new FixedPointCombMultiplier().multiply(curve.getG(), new BigInteger(1, tweak.toArray()));
      return Optional.of(Bytes.copyOf(even.add(offset).getEncoded(true)));
    } catch (IllegalArgumentException notOnTheCurve) {
      return Optional.empty();
    }
  }
}
