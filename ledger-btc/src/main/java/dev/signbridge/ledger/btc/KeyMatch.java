package dev.signbridge.ledger.btc;

import dev.signbridge.base.KeyPath;
import dev.signbridge.psbt.PsbtInput;
import java.util.List;
import java.util.Optional;

/** The place in one of the signer's accounts that a PSBT names for a script, and that gives it. */
public sealed interface KeyMatch permits AccountMatch, PolicyMatch {
  /** Returns the path of the account's key, or of the signer's first key in a policy. */
  KeyPath account();

  /** Returns the policy, unless the account is a standard one. */
  Optional<PolicyAccount> policy();

  int index();

  /** Change further out than wallets look is not treated as change, so that the device lists it. */
  boolean isChange();

  /** Returns whether the script was derived from known xpubs, and is not only the PSBT's word. */
  boolean proven();

  /** Returns the standard type whose inputs are signed in the same way. */
  AddressType type();

  /** Returns the signer's keys that sign here, which is at least one. */
  List<SigningKey> keys();

  /** Returns the input with the scripts that its coin hides behind a hash. */
  PsbtInput withScripts(PsbtInput input);

  default KeyPath path() {
    return keys().get(0).path();
  }

  default boolean isInAccountOf(KeyMatch other) {
    return account().equals(other.account()) && policy().equals(other.policy());
  }
}
