package dev.signbridge.ledger.btc;

import dev.signbridge.base.Bytes;
import dev.signbridge.psbt.InputKey;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.PsbtInput;
import dev.signbridge.psbt.ScriptType;
import dev.signbridge.psbt.Sighash;
import dev.signbridge.psbt.SignatureHashes;
import dev.signbridge.psbt.internal.Curve;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/**
 * A signature for one input.
 *
 * @param publicKey for ECDSA, the key; for Schnorr, the x-only key of the coin or of a leaf
 * @param signature as it goes on the stack, with its sighash byte if it has one
 * @param leafHash empty unless the signature is for a taproot script
 */
public record InputSignature(int input, Bytes publicKey, Bytes signature, Bytes leafHash) {
  private static final int X_ONLY_BYTES = 32;
  private static final int SCHNORR_BYTES = 64;

  public InputSignature(int input, Bytes publicKey, Bytes signature) {
    this(input, publicKey, signature, Bytes.EMPTY);
  }

  /** Reads a signature whose key may be followed by a leaf hash, as in a PSBT and from the app. */
  static InputSignature of(int input, Bytes key, Bytes signature) {
    return key.size() == 2 * X_ONLY_BYTES
        ? new InputSignature(input, key.slice(0, X_ONLY_BYTES), signature, key.slice(X_ONLY_BYTES))
        : new InputSignature(input, key, signature);
  }

  /** Returns the signatures that an input holds. */
  public static List<InputSignature> allOf(PsbtInput input) {
    List<InputSignature> found = new ArrayList<>();
    input
        .partialSignatures()
        .forEach((key, signature) -> found.add(new InputSignature(input.index(), key, signature)));
    input
        .spentOutput()
        .filter(coin -> coin.type() == ScriptType.P2TR)
        .map(coin -> ScriptType.P2TR.payload(coin.script()))
        .flatMap(
            key -> input.taprootKeySignature().map(s -> new InputSignature(input.index(), key, s)))
        .ifPresent(found::add);
    input
        .fields()
        .all(InputKey.TAP_SCRIPT_SIG)
        .forEach((key, signature) -> found.add(of(input.index(), key, signature)));
    return found;
  }

  /** Returns the PSBT with this signature and no other change. */
  public Psbt addTo(Psbt psbt) {
    if (!leafHash.isEmpty()) {
      return psbt.updateInput(
          input,
          target ->
              target.with(InputKey.TAP_SCRIPT_SIG, Bytes.concat(publicKey, leafHash), signature));
    }
    return psbt.updateInput(
        input,
        target ->
            isSchnorr()
                ? target.withTaprootKeySignature(signature)
                : target.withPartialSignature(publicKey, signature));
  }

  /**
   * Returns whether nodes would accept this signature for the input.
   *
   * @throws dev.signbridge.psbt.PsbtException if the PSBT lacks what the digest covers
   */
  public boolean isValid(PsbtInput target, SignatureHashes hashes) {
    OptionalInt sighash = sighash();
    if (sighash.isEmpty()) {
      return false;
    }
    Bytes digest =
        leafHash.isEmpty()
            ? hashes.forInput(target, sighash.getAsInt())
            : hashes.taprootScriptPath(input, leafHash, sighash.getAsInt());
    return isSchnorr()
        ? Curve.verifiesSchnorr(publicKey, digest, signature.slice(0, SCHNORR_BYTES))
        : Curve.verifiesEcdsa(publicKey, digest, signature.slice(0, signature.size() - 1));
  }

  /** Returns the signature's sighash type, unless its length or last byte rules one out. */
  OptionalInt sighash() {
    if (isSchnorr() && signature.size() == SCHNORR_BYTES) {
      return OptionalInt.of(Sighash.DEFAULT);
    }
    if (signature.isEmpty() || (isSchnorr() && signature.size() != SCHNORR_BYTES + 1)) {
      return OptionalInt.empty();
    }
    int type = signature.at(signature.size() - 1);
    return Sighash.isDefined(type, false) ? OptionalInt.of(type) : OptionalInt.empty();
  }

  private boolean isSchnorr() {
    return publicKey.size() == X_ONLY_BYTES;
  }
}
