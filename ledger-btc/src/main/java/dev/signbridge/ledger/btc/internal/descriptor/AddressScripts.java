package dev.signbridge.ledger.btc.internal.descriptor;

import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.btc.internal.Taproot;
import dev.signbridge.psbt.PsbtInput;
import dev.signbridge.psbt.Scripts;
import dev.signbridge.psbt.Transaction;
import dev.signbridge.psbt.internal.ByteWriter;
import dev.signbridge.psbt.internal.TaggedHash;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The scripts of one address of a policy. */
public record AddressScripts(Template template, KeySource keys) {
  private static final Bytes LEAF_VERSION = Bytes.of(0xc0);

  /** Returns the script that a coin has. */
  public Bytes output() {
    return switch (template.root().fragment()) {
      case TR -> Scripts.tr(Taproot.outputKey(internalKey(), merkleRoot()));
      case SH -> Scripts.sh(program());
      default -> program();
    };
  }

  public Optional<Bytes> redeemScript() {
    return template.root().fragment() == Fragment.SH ? Optional.of(program()) : Optional.empty();
  }

  public Optional<Bytes> witnessScript() {
    return template.hasWitnessScript() ? Optional.of(script(inner())) : Optional.empty();
  }

  /** Returns the input with the redeem and witness scripts, which signatures cover. */
  public PsbtInput addTo(PsbtInput input) {
    PsbtInput wrapped = redeemScript().map(input::withRedeemScript).orElse(input);
    return witnessScript().map(wrapped::withWitnessScript).orElse(wrapped);
  }

  public Bytes script(Expression script) {
    return Compiler.script(script, keys, template.isTaproot());
  }

  /** Returns the hash of a taproot leaf or of a branch. */
  public Bytes hash(Expression tree) {
    if (tree.fragment() != Fragment.BRANCH) {
      return leafHash(script(tree));
    }
    return TaggedHash.of(
        "TapBranch", Bytes.concat(tree.children().stream().map(this::hash).sorted().toList()));
  }

  /** Returns the root of the taproot tree, which is empty where there is none. */
  public Bytes merkleRoot() {
    return template.root().children().stream().map(this::hash).findFirst().orElse(Bytes.EMPTY);
  }

  public Bytes internalKey() {
    return keys.key(template.root().keys().get(0), true);
  }

  /** Returns the proof that a leaf is in the tree. */
  public Bytes controlBlock(Expression leaf) {
    List<Bytes> siblings = new ArrayList<>();
    Expression tree = template.root().child(0);
    while (tree.fragment() == Fragment.BRANCH) {
      int side = tree.child(0).walk().anyMatch(leaf::equals) ? 0 : 1;
      siblings.add(0, hash(tree.child(1 - side)));
      tree = tree.child(side);
    }
    int parity = Taproot.tweaked(internalKey(), merkleRoot()).at(0) & 1;
    return Bytes.concat(
        Bytes.of(LEAF_VERSION.at(0) | parity), internalKey(), Bytes.concat(siblings));
  }

  /**
   * Returns the witness that is nearest to complete. A legacy input has the same items in its
   * scriptSig.
   *
   * @param promised keys that count as having signed
   */
  public Witness satisfy(PsbtInput input, Transaction transaction, Set<Placeholder> promised) {
    if (!template.isTaproot()) {
      Expression script =
          inner().fragment() == Fragment.WPKH
              ? Expression.ofKeys(Fragment.PKH, 0, inner().keys())
              : inner();
      return new Satisfier(input, transaction, script, keys, promised).witness();
    }
    Placeholder internal = template.root().keys().get(0);
    if (input.taprootKeySignature().isPresent() || promised.contains(internal)) {
      return Witness.of(true, input.taprootKeySignature().orElse(Bytes.EMPTY));
    }
    // A leaf is named before the key path, whose key may be one that nobody holds.
    return template.scripts().stream()
        .map(
            leaf ->
                new Satisfier(input, transaction, leaf, keys, promised).witness(controlBlock(leaf)))
        .reduce(Witness::or)
        .orElseGet(
            () -> Witness.lacking("a signature by " + keys.name(internal), Witness.ADDITION));
  }

  static Bytes leafHash(Bytes script) {
    return TaggedHash.of(
        "TapLeaf", new ByteWriter().bytes(LEAF_VERSION).sizedBytes(script).toBytes());
  }

  private Expression inner() {
    return template.scripts().get(0);
  }

  /** Returns what stands inside {@code sh}, or else the whole script. */
  private Bytes program() {
    if (inner().fragment() == Fragment.WPKH) {
      return Scripts.wpkh(keys.key(inner().keys().get(0)));
    }
    return template.hasWitnessScript() ? Scripts.wsh(script(inner())) : script(inner());
  }
}
