package dev.signbridge.ledger.btc;

import dev.signbridge.base.Bytes;
import org.bitcoinj.crypto.ECKey;
import org.bitcoinj.crypto.SignatureDecodeException;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.bouncycastle.crypto.signers.BIP340Signer;

/** Verifies secp256k1 signatures by the rules under which nodes relay them. */
final class Curve {
  private Curve() {}

  /** Asks for strict DER (BIP 66) and a low S. */
  static boolean verifiesEcdsa(Bytes publicKey, Bytes digest, Bytes der) {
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

  static boolean verifiesSchnorr(Bytes xOnlyKey, Bytes digest, Bytes signature) {
    ECPublicKeyParameters key = BIP340Signer.decodePublicKey(xOnlyKey.toArray());
    if (key == null) {
      return false;
    }
    BIP340Signer verifier = new BIP340Signer();
    verifier.init(false, key);
    verifier.update(digest.toArray(), 0, digest.size());
    return verifier.verifySignature(signature.toArray());
  }
}
