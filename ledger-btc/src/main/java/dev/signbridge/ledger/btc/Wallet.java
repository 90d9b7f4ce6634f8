package dev.signbridge.ledger.btc;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.psbt.Derivation;
import dev.signbridge.psbt.Psbt;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The seed that is to sign, and as many of its account keys as are known.
 *
 * @param keys from the device or from a pairing, never from a PSBT. Those of other seeds are
 *     dropped.
 * @param policies those without a key of this seed are dropped, and registered ones come first
 */
public record Wallet(
    Network network, Bytes fingerprint, List<AccountKey> keys, List<PolicyAccount> policies) {
  public Wallet {
    keys = keys.stream().filter(key -> key.fingerprint().equals(fingerprint)).toList();
    policies =
        policies.stream()
            .filter(policy -> policy.seeds().contains(fingerprint))
            .filter(policy -> policy.descriptor().network() == network.onDevice())
            .sorted(Comparator.comparing(policy -> policy.registration(fingerprint).isEmpty()))
            .toList();
  }

  public Wallet(Network network, Bytes fingerprint, List<AccountKey> keys) {
    this(network, fingerprint, keys, List.of());
  }

  public Wallet with(List<PolicyAccount> known) {
    return new Wallet(network, fingerprint, keys, known);
  }

  /** Returns whether a derivation names a key of one of this seed's accounts or policies. */
  public boolean isNamedBy(Derivation claim) {
    return accountOf(claim).isPresent()
        || policies.stream()
            .flatMap(policy -> policy.descriptor().keys().stream())
            .anyMatch(key -> key.isOf(fingerprint) && key.isParentOf(claim));
  }

  /** Returns the derivations of a PSBT's inputs that lie in a standard account, whoever's it is. */
  public static List<Derivation> standardClaims(Psbt psbt) {
    return psbt.inputs().stream()
        .flatMap(input -> input.derivations().stream())
        .filter(claim -> AccountMatch.accountOf(claim.path()).isPresent())
        .toList();
  }

  public Optional<AccountKey> key(KeyPath account) {
    return keys.stream().filter(key -> key.path().equals(account)).findFirst();
  }

  /** Returns the standard account of this seed and network that a derivation names. */
  public Optional<KeyPath> accountOf(Derivation claim) {
    return AccountMatch.accountOf(claim.path())
        .filter(account -> claim.fingerprint().equals(fingerprint) && network.owns(account));
  }

  /** Returns the first claim that gives the script and that no known key contradicts. */
  Optional<AccountMatch> match(List<Derivation> claims, Bytes script) {
    return claims.stream()
        .filter(claim -> accountOf(claim).isPresent())
        .flatMap(claim -> AccountMatch.claimed(claim, script).flatMap(this::confirm).stream())
        .findFirst();
  }

  private Optional<AccountMatch> confirm(AccountMatch match) {
    return key(match.account()).map(match::provenBy).orElse(Optional.of(match));
  }
}
