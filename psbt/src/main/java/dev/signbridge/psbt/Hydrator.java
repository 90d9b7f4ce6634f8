package dev.signbridge.psbt;

import static java.util.Objects.requireNonNull;

import dev.signbridge.psbt.PsbtException.Reason;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Attaches previous transactions, which prove the amounts that a PSBT spends. */
final class Hydrator {
  private Hydrator() {}

  static List<String> missingTxids(Psbt psbt) {
    if (psbt.inputs().stream().allMatch(Hydrator::signsEveryAmount)) {
      return List.of();
    }
    return psbt.inputs().stream()
        .filter(input -> !input.hasPreviousTransaction())
        .map(input -> input.outPoint().txid())
        .distinct()
        .toList();
  }

  static Psbt hydrate(Psbt psbt, Function<String, Optional<Transaction>> lookup) {
    Map<String, Optional<Transaction>> found = new HashMap<>();
    missingTxids(psbt).forEach(txid -> found.put(txid, lookup.apply(txid)));
    return psbt.updateInputs(
        input -> {
          Optional<Transaction> previous = found.get(input.outPoint().txid());
          boolean needed = previous != null && !input.hasPreviousTransaction();
          return withWitnessUtxo(needed ? attach(input, requireNonNull(previous)) : input);
        });
  }

  private static PsbtInput attach(PsbtInput input, Optional<Transaction> previous) {
    return input.withPreviousTransaction(
        previous.orElseThrow(
            () ->
                input.failure(
                    Reason.MISSING_PREVIOUS_TRANSACTION,
                    "its previous transaction " + input.outPoint().txid() + " was not found")));
  }

  private static PsbtInput withWitnessUtxo(PsbtInput input) {
    TxOut coin = input.requireSpentOutput();
    boolean segwit = ScriptType.of(input.redeemScript().orElse(coin.script())).isWitness();
    return segwit ? input.withWitnessUtxo(coin) : input;
  }

  /** With ANYONECANPAY, BIP 341 leaves out the amounts of the other inputs. */
  private static boolean signsEveryAmount(PsbtInput input) {
    return input.spentOutput().filter(coin -> coin.type() == ScriptType.P2TR).isPresent()
        && !Sighash.anyoneCanPay(input.sighashType().orElse(Sighash.DEFAULT));
  }
}
