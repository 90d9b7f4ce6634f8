package dev.signbridge.psbt;

import dev.signbridge.base.Bytes;
import dev.signbridge.psbt.PsbtException.Reason;
import java.util.HashSet;
import java.util.Set;

/** What must hold before anything in a PSBT is signed. */
final class SignerChecks {
  private SignerChecks() {}

  static void check(Psbt psbt) {
    Set<OutPoint> spent = new HashSet<>();
    for (PsbtInput input : psbt.inputs()) {
      if (!spent.add(input.outPoint())) {
        throw input.failure(Reason.DUPLICATE_INPUT, "an earlier input spends the same coin");
      }
      input.spentOutput().ifPresent(coin -> checkInput(input, coin));
    }
    // These two throw on an impossible total and on lock times that exclude each other.
    psbt.fee();
    psbt.unsignedTransaction();
  }

  static void checkScripts(PsbtInput input, TxOut coin) {
    if (input.redeemScript().filter(s -> !Scripts.sh(s).equals(coin.script())).isPresent()) {
      throw input.failure(
          Reason.REDEEM_SCRIPT_MISMATCH, "its redeem script is not that of the coin it spends");
    }
    Bytes program = input.redeemScript().orElse(coin.script());
    if (input.witnessScript().filter(s -> !Scripts.wsh(s).equals(program)).isPresent()) {
      throw input.failure(
          Reason.WITNESS_SCRIPT_MISMATCH, "its witness script is not that of the coin it spends");
    }
  }

  /** A legacy signature does not cover the amount, so only the previous transaction proves it. */
  static void checkAmountIsBound(PsbtInput input, TxOut coin) {
    ScriptType type = ScriptType.of(input.redeemScript().orElse(coin.script()));
    boolean mayBeWrappedWitness = input.redeemScript().isEmpty() && type == ScriptType.P2SH;
    if (!type.isWitness() && !mayBeWrappedWitness && !input.hasPreviousTransaction()) {
      throw input.failure(
          Reason.WITNESS_UTXO_FOR_LEGACY_INPUT,
          "it is a legacy input with only a witness UTXO, so its amount is unproven");
    }
  }

  private static void checkInput(PsbtInput input, TxOut coin) {
    checkScripts(input, coin);
    checkAmountIsBound(input, coin);
    int sighash = input.sighashType().orElse(Sighash.ALL);
    if (!Sighash.isDefined(sighash, coin.type() == ScriptType.P2TR)) {
      throw input.failure(
          Reason.INVALID_SIGHASH, "the sighash type 0x%x is not defined for it".formatted(sighash));
    }
  }
}
