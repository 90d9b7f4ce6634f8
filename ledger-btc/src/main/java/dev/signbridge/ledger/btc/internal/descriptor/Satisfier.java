package dev.signbridge.ledger.btc.internal.descriptor;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Hashes;
import dev.signbridge.psbt.InputKey;
import dev.signbridge.psbt.PsbtInput;
import dev.signbridge.psbt.ScriptType;
import dev.signbridge.psbt.Transaction;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.bouncycastle.jcajce.provider.digest.RIPEMD160;

/** Builds a sane miniscript's witness from what an input holds. It verifies no signature. */
final class Satisfier extends Satisfactions<Witness> {
  private static final int PREIMAGE_BYTES = 32;

  private final PsbtInput input;
  private final Transaction transaction;
  private final KeySource keys;
  private final boolean tapscript;
  private final Set<Placeholder> promised;
  private final Bytes leafHash;
  private final Expression script;

  /** Keys in {@code promised} count as having signed. */
  Satisfier(
      PsbtInput input,
      Transaction transaction,
      Expression script,
      KeySource keys,
      Set<Placeholder> promised) {
    this.input = input;
    this.transaction = transaction;
    this.script = script;
    this.keys = keys;
    this.promised = promised;
    this.tapscript = input.spentOutput().orElseThrow().type() == ScriptType.P2TR;
    this.leafHash =
        tapscript ? AddressScripts.leafHash(Compiler.script(script, keys, true)) : Bytes.EMPTY;
  }

  /** Returns the stack, with the script and whatever proves it on top. */
  Witness witness(Bytes... proof) {
    return of(script)
        .yes()
        .below(items(Compiler.script(script, keys, tapscript)))
        .below(items(proof));
  }

  @Override
  Witness impossible() {
    return Witness.IMPOSSIBLE;
  }

  @Override
  Witness items(Bytes... items) {
    return Witness.of(false, items);
  }

  @Override
  Witness stacked(Witness below, Witness above) {
    return below.below(above);
  }

  @Override
  Witness better(Witness one, Witness other) {
    return one.or(other);
  }

  @Override
  Witness signature(Placeholder key) {
    Bytes signature =
        input
            .fields()
            .all(tapscript ? InputKey.TAP_SCRIPT_SIG : InputKey.PARTIAL_SIG)
            .getOrDefault(Bytes.concat(keys.key(key, tapscript), leafHash), Bytes.EMPTY);
    return signature.isEmpty() && !promised.contains(key)
        ? Witness.lacking("a signature by " + keys.name(key), Witness.ADDITION)
        : Witness.of(true, signature);
  }

  @Override
  Witness publicKey(Placeholder key) {
    Bytes known = keys.key(key, tapscript);
    return known.isEmpty() ? Witness.lacking(keys.name(key), Witness.ADDITION) : items(known);
  }

  @Override
  Witness unlocking(Expression lock) {
    if (lock.hash().isEmpty()) {
      return Locks.isMet(lock, transaction, input.index())
          ? items()
          : Witness.lacking(Locks.describe(lock), Witness.REBUILD);
    }
    return Optional.ofNullable(
            input.fields().all(InputKey.valueOf(lock.fragment().name())).get(lock.hash()))
        .filter(preimage -> opens(lock, preimage))
        .map(this::items)
        .orElseGet(
            () ->
                Witness.lacking(
                    "the preimage of %s(%s)".formatted(lock.fragment().word(), lock.hash()),
                    Witness.ADDITION));
  }

  @Override
  List<Placeholder> ordered(Expression multisig) {
    return keys.ordered(multisig, tapscript);
  }

  @Override
  Ways<Witness> multisig(Expression node) {
    Ways<Witness> ways = super.multisig(node);
    int lacking = ways.yes().distance();
    if (lacking == 0) {
      return ways;
    }
    List<String> absent =
        node.keys().stream().filter(key -> !signature(key).isComplete()).map(keys::name).toList();
    String words =
        "%s by %s"
            .formatted(
                lacking == 1 ? "a signature" : lacking + " signatures",
                String.join(lacking == absent.size() ? " and " : " or ", absent));
    return new Ways<>(Witness.lacking(words, lacking), ways.no());
  }

  private static boolean opens(Expression lock, Bytes preimage) {
    Bytes hash =
        switch (lock.fragment()) {
          case SHA256 -> Hashes.sha256(preimage);
          case HASH256 -> Hashes.doubleSha256(preimage);
          case HASH160 -> Hashes.hash160(preimage);
          default -> ripemd160(preimage);
        };
    return preimage.size() == PREIMAGE_BYTES && hash.equals(lock.hash());
  }

  private static Bytes ripemd160(Bytes data) {
    return Bytes.copyOf(new RIPEMD160.Digest().digest(data.toArray()));
  }
}
