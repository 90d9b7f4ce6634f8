package dev.signbridge.psbt;

import dev.signbridge.base.Bytes;
import dev.signbridge.psbt.PsbtException.Reason;
import java.util.Optional;

/**
 * What an input spends, with its P2SH wrapping taken off.
 *
 * @param program the redeem script of a P2SH coin, and otherwise the coin's script
 */
record Spend(PsbtInput input, TxOut coin, Bytes program) {
  /** Resolves an input whose coin and redeem script are given and agree. */
  static Spend of(PsbtInput input) {
    TxOut coin = input.requireSpentOutput();
    SignerChecks.checkScripts(input, coin);
    return new Spend(
        input,
        coin,
        coin.type() == ScriptType.P2SH
            ? required(input, input.redeemScript(), "redeem")
            : coin.script());
  }

  ScriptType type() {
    return ScriptType.of(program);
  }

  boolean isWrapped() {
    return coin.type() == ScriptType.P2SH;
  }

  /** Returns the script that runs, which ECDSA signatures commit to. */
  Bytes scriptCode() {
    return switch (type()) {
      case P2WPKH -> ScriptType.P2PKH.script(ScriptType.P2WPKH.payload(program));
      case P2WSH -> required(input, input.witnessScript(), "witness");
      case P2TR, OTHER_WITNESS -> throw unsupported();
      case P2PKH, P2SH, OP_RETURN, NONSTANDARD -> program;
    };
  }

  PsbtException unsupported() {
    return input.failure(Reason.UNSUPPORTED_SCRIPT, "its kind of script is not supported");
  }

  private static Bytes required(PsbtInput input, Optional<Bytes> script, String kind) {
    return script.orElseThrow(
        () -> input.failure(Reason.MISSING_SCRIPT, "its " + kind + " script is missing"));
  }
}
