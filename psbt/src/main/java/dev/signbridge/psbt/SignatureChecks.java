package dev.signbridge.psbt;

import dev.signbridge.base.Bytes;
import dev.signbridge.psbt.PsbtException.Reason;
import dev.signbridge.psbt.internal.Curve;
import java.util.function.IntFunction;

/** Verifies the signatures that an input has collected. */
record SignatureChecks(PsbtInput input, SignatureHashes hashes) {
  private static final int X_ONLY_BYTES = 32;
  private static final int SCHNORR_BYTES = 64;

  static void check(Psbt psbt) {
    SignatureHashes hashes = SignatureHashes.of(psbt);
    psbt.inputs().stream()
        .filter(input -> !input.isFinalized() && !input.signatureTypes().isEmpty())
        .forEach(input -> new SignatureChecks(input, hashes).checkAll());
  }

  private void checkAll() {
    TxOut coin = input.requireSpentOutput();
    if (coin.type() != ScriptType.P2TR) {
      input.partialSignatures().forEach(this::checkEcdsa);
      return;
    }
    input
        .taprootKeySignature()
        .ifPresent(
            signature ->
                checkSchnorr(
                    ScriptType.P2TR.payload(coin.script()),
                    signature,
                    type -> hashes.taprootKeyPath(input.index(), type)));
    input
        .fields()
        .all(InputKey.TAP_SCRIPT_SIG)
        .forEach(
            (keyAndLeaf, signature) ->
                checkSchnorr(
                    keyAndLeaf.slice(0, X_ONLY_BYTES),
                    signature,
                    type ->
                        hashes.taprootScriptPath(
                            input.index(), keyAndLeaf.slice(X_ONLY_BYTES), type)));
  }

  private void checkEcdsa(Bytes key, Bytes signature) {
    int type = Sighash.ofEcdsa(signature);
    require(
        key,
        Sighash.isDefined(type, false)
            && Curve.verifiesEcdsa(
                key, hashes.forInput(input, type), signature.slice(0, signature.size() - 1)));
  }

  private void checkSchnorr(Bytes key, Bytes signature, IntFunction<Bytes> digest) {
    int type = Sighash.ofSchnorr(signature);
    require(
        key,
        Sighash.isDefined(type, signature.size() == SCHNORR_BYTES)
            && Curve.verifiesSchnorr(key, digest.apply(type), signature.slice(0, SCHNORR_BYTES)));
  }

  private void require(Bytes key, boolean isValid) {
    if (!isValid) {
      throw input.failure(
          Reason.INVALID_SIGNATURE,
          "the signature by the key %s is not valid for this transaction".formatted(key.toHex()));
    }
  }
}
