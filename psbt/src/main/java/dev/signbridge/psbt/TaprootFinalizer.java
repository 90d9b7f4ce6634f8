package dev.signbridge.psbt;

import dev.signbridge.base.Bytes;
import dev.signbridge.psbt.PsbtException.Reason;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Builds the witness of a taproot input: its key path, or else its cheapest signed leaf. */
record TaprootFinalizer(Spend spend) {
  List<Bytes> stack() {
    return spend
        .input()
        .taprootKeySignature()
        .map(signature -> List.of(spelt(signature)))
        .orElseGet(this::scriptPath);
  }

  private List<Bytes> scriptPath() {
    List<TapLeaf> leaves = TapLeaf.allOf(spend.input());
    return leaves.stream()
        .flatMap(leaf -> witness(leaf).stream())
        .min(Comparator.comparingInt(stack -> TxIn.serializeWitness(stack).size()))
        .orElseThrow(() -> whyNot(leaves));
  }

  private Optional<List<Bytes>> witness(TapLeaf leaf) {
    Optional<Multisig> ready = leaf.multisig().filter(keys -> lacking(leaf, keys) <= 0);
    if (ready.isEmpty()) {
      return Optional.empty();
    }
    if (!leaf.isCommittedTo(ScriptType.P2TR.payload(spend.coin().script()))) {
      throw spend
          .input()
          .failure(
              Reason.LEAF_SCRIPT_MISMATCH,
              "a signed script is not in the tree of the coin that it spends");
    }
    // The script counts exactly, and takes its first key's signature from the top of the stack.
    Deque<Bytes> stack = new ArrayDeque<>(List.of(leaf.script(), leaf.controlBlock()));
    int wanted = ready.get().threshold();
    for (Bytes signature : signatures(leaf, ready.get())) {
      boolean counts = !signature.isEmpty() && wanted > 0;
      stack.addFirst(counts ? spelt(signature) : Bytes.EMPTY);
      wanted -= counts ? 1 : 0;
    }
    return Optional.of(List.copyOf(stack));
  }

  /** Returns each key's signature for the leaf, and no bytes where there is none. */
  private List<Bytes> signatures(TapLeaf leaf, Multisig multisig) {
    Map<Bytes, Bytes> all = spend.input().fields().all(InputKey.TAP_SCRIPT_SIG);
    Bytes hash = leaf.hash();
    return multisig.keys().stream()
        .map(key -> all.getOrDefault(Bytes.concat(key, hash), Bytes.EMPTY))
        .toList();
  }

  private long lacking(TapLeaf leaf, Multisig multisig) {
    return multisig.threshold()
        - signatures(leaf, multisig).stream().filter(signature -> !signature.isEmpty()).count();
  }

  /** Speaks of the leaf that its signers have brought closest to completion. */
  private PsbtException whyNot(List<TapLeaf> leaves) {
    PsbtInput input = spend.input();
    if (!input.fields().has(InputKey.TAP_SCRIPT_SIG)) {
      return Finalizer.unsigned(input);
    }
    if (leaves.isEmpty()) {
      return input.failure(Reason.MISSING_SCRIPT, "its leaf script is missing");
    }
    record Progress(long lacking, int threshold) {}
    return leaves.stream()
        .flatMap(
            leaf ->
                leaf
                    .multisig()
                    .map(keys -> new Progress(lacking(leaf, keys), keys.threshold()))
                    .stream())
        .filter(progress -> progress.lacking() < progress.threshold())
        .min(Comparator.comparingLong(Progress::lacking))
        .map(best -> Finalizer.tooFew(input, best.threshold() - best.lacking(), best.threshold()))
        .orElseGet(spend::unsupported);
  }

  /** BIP 341 forbids spelling out the default type. */
  private Bytes spelt(Bytes signature) {
    int type = Sighash.ofSchnorr(signature);
    if (signature.size() == 65 && !Sighash.isDefined(type, false)) {
      throw spend
          .input()
          .failure(
              Reason.INVALID_SIGHASH,
              "its signature ends in the sighash byte 0x%x".formatted(type));
    }
    return signature;
  }
}
