package dev.signbridge.ledger.btc;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.ledger.btc.internal.descriptor.AddressScripts;
import dev.signbridge.ledger.btc.internal.descriptor.Descriptor;
import dev.signbridge.ledger.btc.internal.descriptor.Placeholder;
import dev.signbridge.ledger.btc.internal.descriptor.Witness;
import dev.signbridge.psbt.PsbtInput;
import dev.signbridge.psbt.ScriptType;
import dev.signbridge.psbt.Transaction;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * An address of a policy, whose script we derived.
 *
 * @param signers the uses of the signer's keys that are to sign
 */
record PolicyMatch(PolicyAccount owner, Descriptor.Position position, List<Placeholder> signers)
    implements KeyMatch {
  @Override
  public KeyPath account() {
    return owner.descriptor().key(signers.get(0)).path();
  }

  @Override
  public Optional<PolicyAccount> policy() {
    return Optional.of(owner);
  }

  @Override
  public int index() {
    return position.index();
  }

  @Override
  public boolean isChange() {
    return position.change() && index() <= BitcoinApp.MAX_ADDRESS_INDEX;
  }

  @Override
  public boolean proven() {
    return true;
  }

  @Override
  public AddressType type() {
    return owner.descriptor().template().type();
  }

  @Override
  public List<SigningKey> keys() {
    return signers.stream().map(this::key).toList();
  }

  @Override
  public PsbtInput withScripts(PsbtInput input) {
    return scripts().addTo(input);
  }

  /** Returns the nearest way to spend the input, once the signers have signed if that is due. */
  Witness witness(PsbtInput input, Transaction transaction, boolean signatureIsDue) {
    return scripts().satisfy(input, transaction, signatureIsDue ? Set.copyOf(signers) : Set.of());
  }

  private AddressScripts scripts() {
    return owner.descriptor().at(position);
  }

  private SigningKey key(Placeholder use) {
    AddressScripts scripts = scripts();
    boolean taproot = type() == AddressType.TAPROOT;
    Bytes key = scripts.keys().key(use, taproot);
    Optional<Bytes> leaf = scripts.template().leafOf(use).map(scripts::hash);
    return new SigningKey(
        owner.descriptor().key(use).path().append(use.branch(position.change()), index()),
        key,
        taproot && leaf.isEmpty() ? ScriptType.P2TR.payload(scripts.output()) : key,
        leaf.orElse(Bytes.EMPTY));
  }
}
