package dev.signbridge.ledger.btc;

import dev.signbridge.apdu.screen.Preview;
import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.btc.internal.descriptor.Descriptor;
import dev.signbridge.ledger.btc.internal.descriptor.KeyInfo;
import dev.signbridge.ledger.btc.internal.descriptor.Placeholder;
import dev.signbridge.psbt.Derivation;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.PsbtInput;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A wallet policy that we can derive, and the proofs of registration that are known for it. */
public final class PolicyAccount {
  /** The app registers a policy with more uses of its own keys, and then signs nothing for it. */
  private static final int MAX_OWN_KEYS = 8;

  private final WalletPolicy policy;
  private final Descriptor descriptor;
  private final Map<Bytes, Bytes> proofs;

  /** Takes each HMAC under the fingerprint of the seed that gave it. */
  public PolicyAccount(WalletPolicy policy, Map<Bytes, Bytes> proofs) {
    this.policy = policy;
    this.descriptor = policy.descriptor();
    this.proofs = Map.copyOf(proofs);
    // This refuses a MuSig2 key.
    descriptor.template().placeholders().forEach(descriptor::key);
  }

  public String name() {
    return policy.name();
  }

  public WalletPolicy policy() {
    return policy;
  }

  public Descriptor descriptor() {
    return descriptor;
  }

  public Optional<Registration> registration(Bytes seed) {
    return Optional.ofNullable(proofs.get(seed)).map(hmac -> new Registration(policy, hmac));
  }

  /** Returns the fingerprints that the keys' origins name. */
  public List<Bytes> seeds() {
    return descriptor.keys().stream()
        .filter(key -> key.isOf(key.fingerprint()))
        .map(KeyInfo::fingerprint)
        .distinct()
        .toList();
  }

  public String address(Network network, boolean change, int index) {
    return network
        .address(descriptor.at(new Descriptor.Position(change, index)).output())
        .orElseThrow();
  }

  /** Returns whether the input spends a coin of this policy. */
  public boolean owns(PsbtInput input) {
    return input
        .spentOutput()
        .flatMap(coin -> descriptor.locate(input.derivations(), coin.script()))
        .isPresent();
  }

  /** Returns what the app shows to register the policy, or why it would be of no use on it. */
  public Preview registrationPreview(Bytes seed) {
    return unusableWith(seed).orElseGet(() -> Screens.registration(this, seed));
  }

  /** Returns what the app shows for an address. */
  public Preview addressPreview(boolean change, int index) {
    return Screens.address(this, address(descriptor.network(), change, index));
  }

  Optional<Preview> unusableWith(Bytes seed) {
    List<Placeholder> own = uses(seed);
    if (own.isEmpty()) {
      return refuse(
          "No key of the policy has an origin in this device's seed, %s.".formatted(seed),
          "Connect a Ledger that holds one of the keys, and check its passphrase and the keys' origins.");
    }
    if (own.size() > MAX_OWN_KEYS) {
      return refuse(
          "The policy uses this device's keys %d times, and the app signs for %d."
              .formatted(own.size(), MAX_OWN_KEYS),
          "Make the wallet with a smaller policy.");
    }
    return own.stream()
        .map(use -> descriptor.key(use).path())
        .filter(path -> !descriptor.network().permits(path))
        .findFirst()
        .flatMap(
            path ->
                refuse(
                    "The %s app may not derive the key at %s."
                        .formatted(descriptor.network().appName(), path),
                    "Use a key whose second step is %d', or one below m/45'."
                        .formatted(descriptor.network().coinType())));
  }

  /** A wallet chooses among the ways to spend by naming only some keys. If none, all sign. */
  List<Placeholder> signers(Psbt psbt, Bytes seed) {
    List<Derivation> claims =
        psbt.inputs().stream().flatMap(input -> input.derivations().stream()).toList();
    List<Placeholder> named =
        uses(seed).stream()
            .filter(use -> claims.stream().anyMatch(claim -> descriptor.names(claim, use)))
            .toList();
    return named.isEmpty() ? uses(seed) : named;
  }

  private List<Placeholder> uses(Bytes seed) {
    return descriptor.template().placeholders().stream()
        .filter(use -> descriptor.key(use).isOf(seed))
        .toList();
  }

  private static Optional<Preview> refuse(String reason, String fix) {
    return Optional.of(Preview.refused(Screens.APP, reason, fix));
  }
}
