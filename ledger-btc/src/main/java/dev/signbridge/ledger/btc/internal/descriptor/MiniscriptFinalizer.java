package dev.signbridge.ledger.btc.internal.descriptor;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Hashes;
import dev.signbridge.ledger.btc.InputSignature;
import dev.signbridge.psbt.Derivation;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.PsbtException;
import dev.signbridge.psbt.PsbtInput;
import dev.signbridge.psbt.ScriptType;
import dev.signbridge.psbt.TapLeaf;
import dev.signbridge.psbt.Transaction;
import dev.signbridge.psbt.TxOut;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finalizes miniscript from nothing but what a PSBT holds. */
public final class MiniscriptFinalizer {
  private MiniscriptFinalizer() {}

  /**
   * Finalizes every input, once all signatures are verified.
   *
   * @throws SignBridgeException {@code psbt_incomplete}, with what an input still needs
   */
  public static Psbt finalizeInputs(Psbt psbt) {
    try {
      return psbt.finalizeInputs();
    } catch (PsbtException needsMiniscript) {
      Transaction transaction = psbt.unsignedTransaction();
      Psbt satisfied = psbt.updateInputs(input -> satisfy(input, transaction)).finalizeInputs();
      psbt.verifySignatures();
      return satisfied;
    }
  }

  private static PsbtInput satisfy(PsbtInput input, Transaction transaction) {
    if (input.isFinalized()
        || input.spentOutput().isEmpty()
        || input.taprootKeySignature().isPresent()) {
      return input;
    }
    TxOut coin = input.spentOutput().get();
    Map<Bytes, Bytes> scripts = new LinkedHashMap<>();
    if (coin.type() == ScriptType.P2TR) {
      TapLeaf.allOf(input).stream()
          .filter(
              leaf ->
                  leaf.isTapscript() && leaf.isCommittedTo(ScriptType.P2TR.payload(coin.script())))
          .forEach(leaf -> scripts.put(leaf.controlBlock(), leaf.script()));
    } else {
      input.witnessScript().ifPresent(script -> scripts.put(Bytes.EMPTY, script));
    }
    List<Witness> witnesses = new ArrayList<>();
    boolean anyMiniscript = false;
    for (Map.Entry<Bytes, Bytes> script : scripts.entrySet()) {
      boolean tapscript = !script.getKey().isEmpty();
      Decompiler keys = new Decompiler(keysByHash(input, tapscript), tapscript);
      Optional<Expression> node = keys.read(script.getValue());
      if (node.isPresent()) {
        anyMiniscript |= node.get().fragment().form != Fragment.Form.KEYS;
        Satisfier satisfier = new Satisfier(input, transaction, node.get(), keys, Set.of());
        witnesses.add(tapscript ? satisfier.witness(script.getKey()) : satisfier.witness());
      }
    }
    // A plain multisig is left to the PSBT's own finalizer, which counts its signatures.
    return anyMiniscript
        ? complete(input, witnesses.stream().reduce(Witness::or).orElseThrow())
        : input;
  }

  private static PsbtInput complete(PsbtInput input, Witness witness) {
    if (!witness.isComplete()) {
      throw new SignBridgeException(
          ErrorCode.PSBT_INCOMPLETE,
          "The nearest way to spend input %d still needs %s."
              .formatted(input.index(), witness.needs()),
          "Have that added, and combine the PSBTs.");
    }
    return input.finalizedWith(witness.stack());
  }

  private static Map<Bytes, Bytes> keysByHash(PsbtInput input, boolean tapscript) {
    Map<Bytes, Bytes> keys = new HashMap<>();
    Stream.concat(
            input.derivations().stream().map(Derivation::publicKey),
            InputSignature.allOf(input).stream().map(InputSignature::publicKey))
        .filter(key -> key.size() == (tapscript ? 32 : 33))
        .forEach(key -> keys.put(Hashes.hash160(key), key));
    return keys;
  }
}
