package dev.signbridge.ledger.btc;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.psbt.Derivation;
import dev.signbridge.psbt.Psbt;
import java.util.List;
import java.util.Optional;

/**
 * The seed that is to sign, and as many of its account keys as are known.
 *
 * @param keys from the device or from a pairing, never from a PSBT. Those of other seeds are
 *     dropped.
 */
public record Wallet(Network network, Bytes fingerprint, List<AccountKey> keys) {
  public Wallet {
    keys = keys.stream().filter(key -> key.fingerprint().equals(fingerprint)).toList();
  }

  /** Returns the derivations of a PSBT's inputs that lie in a standard account, whoever's it is. */
  public static List<Derivation> standardClaims(Psbt psbt) {
    return psbt.inputs().stream()
        .flatMap(input -> input.derivations().stream())
        .filter(claim -> KeyMatch.accountOf(claim.path()).isPresent())
        .toList();
  }

  public Optional<AccountKey> key(KeyPath account) {
    return keys.stream().filter(key -> key.path().equals(account)).findFirst();
  }

  /** Returns the standard account of this seed and network that a derivation names. */
  public Optional<KeyPath> accountOf(Derivation claim) {
    return KeyMatch.accountOf(claim.path())
        .filter(account -> claim.fingerprint().equals(fingerprint) && network.owns(account));
  }

  /** Returns the first claim that gives the script and that no known key contradicts. */
  Optional<KeyMatch> match(List<Derivation> claims, Bytes script) {
    return claims.stream()
        .filter(claim -> accountOf(claim).isPresent())
        .flatMap(claim -> KeyMatch.claimed(claim, script).flatMap(this::confirm).stream())
        .findFirst();
  }

  private Optional<KeyMatch> confirm(KeyMatch match) {
    return key(match.account()).map(match::provenBy).orElse(Optional.of(match));
  }
}
