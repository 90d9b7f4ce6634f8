package dev.signbridge.bridge.psbt;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.TransactionFile;
import dev.signbridge.bridge.internal.Context;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.bitcoin.PsbtFiles;
import dev.signbridge.ledger.btc.internal.descriptor.MiniscriptFinalizer;
import dev.signbridge.psbt.InputKey;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.PsbtException;
import dev.signbridge.psbt.PsbtInput;
import dev.signbridge.psbt.Transaction;
import java.util.List;
import java.util.Map;

/** Works on PSBTs with no device. Get one from {@link dev.signbridge.bridge.SignBridge#psbts()}. */
public final class PsbtTools {
  private final Workspace workspace;

  /** Not API: only the bridge has a workspace. */
  public PsbtTools(Workspace workspace) {
    this.workspace = workspace;
  }

  /** Reads a PSBT from any of the forms that a {@link TransactionFile} takes. */
  public Psbt read(TransactionFile file) {
    return Psbt.parse(file.bytes());
  }

  /**
   * Returns the fields of all. It verifies the signatures of each, so that a bad one cannot take
   * the place of a good one.
   *
   * @param byName the PSBTs in order, under the names that errors are to use
   */
  public Psbt combine(Map<String, Psbt> byName) {
    if (byName.isEmpty()) {
      throw new SignBridgeException(
          ErrorCode.MISSING_ARGUMENT, "No PSBT was given.", "Give the PSBTs to combine.");
    }
    Psbt all = byName.values().iterator().next();
    for (Map.Entry<String, Psbt> part : byName.entrySet()) {
      Psbt before = all;
      all = PsbtFiles.naming(part.getKey(), () -> before.combine(part.getValue()));
    }
    // A signer may return its signatures alone, so each is checked with what the others know.
    for (Map.Entry<String, Psbt> part : byName.entrySet()) {
      Psbt whole = all;
      PsbtFiles.naming(
          part.getKey(), () -> verified(part.getValue().combine(whole), part.getValue()));
    }
    return all;
  }

  /**
   * Attaches the previous transactions that the PSBT lacks: those of the options, and the rest from
   * Esplora if they say to hydrate.
   */
  public Psbt hydrate(Psbt psbt, SignOptions options) {
    return PsbtFiles.hydrate(
        psbt,
        new Context(
            options,
            workspace.paired(ChainFamily.BITCOIN),
            workspace.now(),
            workspace::config,
            workspace.home()));
  }

  /** Verifies the signatures, and finalizes every input. */
  public Psbt finalizeInputs(Psbt psbt) {
    Psbt finalized = MiniscriptFinalizer.finalizeInputs(psbt);
    finalized.extract(); // A PSBT with no inputs has nothing to finalize, and fails here.
    return finalized;
  }

  /** Returns the transaction to broadcast, and first finalizes what is not yet final. */
  public Transaction extract(Psbt psbt) {
    return finalizeInputs(psbt).extract();
  }

  /** Signatures that lack their coin or script can only be checked later, by the finalizer. */
  private static Psbt verified(Psbt whole, Psbt part) {
    try {
      whole
          .updateInputs(input -> withSignaturesOf(part.inputs().get(input.index()), input))
          .verifySignatures();
    } catch (PsbtException e) {
      if (e.reason() == PsbtException.Reason.INVALID_SIGNATURE) {
        throw e;
      }
    }
    return whole;
  }

  private static PsbtInput withSignaturesOf(PsbtInput part, PsbtInput whole) {
    PsbtInput input = whole;
    for (InputKey type :
        List.of(InputKey.PARTIAL_SIG, InputKey.TAP_KEY_SIG, InputKey.TAP_SCRIPT_SIG)) {
      input = input.without(type);
      for (Map.Entry<Bytes, Bytes> signature : part.fields().all(type).entrySet()) {
        input = input.with(type, signature.getKey(), signature.getValue());
      }
    }
    return input;
  }
}
