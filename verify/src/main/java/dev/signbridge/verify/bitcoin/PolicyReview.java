package dev.signbridge.verify.bitcoin;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.ledger.btc.AddressType;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.btc.PolicyAccount;
import dev.signbridge.ledger.btc.internal.descriptor.KeyInfo;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Prompt;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.Subject;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reviews what a wallet policy puts on the device's screen. */
public final class PolicyReview {
  private PolicyReview() {}

  /**
   * {@code confirmed} holds the paths at which the device gave the very key that the policy has.
   */
  public static Review ofRegistration(
      PolicyAccount account, Network network, Bytes seed, Set<KeyPath> confirmed) {
    Review.Builder review =
        Review.builder("bitcoin")
            .subject(Subject.POLICY)
            .detail("name", account.name())
            .detail("network", network.id())
            .detail("id", account.policy().id().toHex())
            .detail("firstAddress", account.address(network, false, 0))
            .add(new Prompt(Optional.empty(), account.registrationPreview(seed)));
    List<KeyInfo> keys = account.descriptor().keys();
    for (int i = 0; i < keys.size(); i++) {
      review.add(check(keys.get(i), i, seed, confirmed));
    }
    foreignKeyPath(account, seed).ifPresent(review::add);
    testSeed(account).ifPresent(review::add);
    return review.build();
  }

  public static Review ofAddress(
      PolicyAccount account, Network network, boolean change, int index) {
    Review.Builder review =
        Review.builder("bitcoin")
            .subject(Subject.ADDRESS)
            .detail("address", account.address(network, change, index))
            .detail(
                "of",
                "%s, %s address %d".formatted(account.name(), change ? "change" : "receive", index))
            .add(new Prompt(Optional.empty(), account.addressPreview(change, index)))
            .add(
                Check.proven(
                    "address",
                    "It is derived here from the policy's keys, and the device derives the same."));
    testSeed(account).ifPresent(review::add);
    return review.build();
  }

  private static Check check(KeyInfo key, int index, Bytes seed, Set<KeyPath> confirmed) {
    String claim = "key-" + index;
    if (key.isUnspendable()) {
      return Check.proven(claim, "It is the point of BIP 341 for which nobody can sign.");
    }
    if (!key.isOf(seed)) {
      return Check.trusted(
          claim,
          "It is a cosigner's. Compare it with what that signer shows, not with this computer.");
    }
    return confirmed.contains(key.path())
        ? Check.proven(claim, "The device holds it, at %s.".formatted(key.path()))
        : Check.trusted(
            claim,
            "The app does not tell its key at %s unasked. Approve only if it says Our."
                .formatted(key.path()));
  }

  /** Keys are numbered as they appear, so taproot's internal key is the first. */
  private static Optional<Notice> foreignKeyPath(PolicyAccount account, Bytes seed) {
    KeyInfo first = account.descriptor().keys().get(0);
    return account.descriptor().template().type() == AddressType.TAPROOT
            && !first.isOf(seed)
            && !first.isUnspendable()
        ? Optional.of(
            new Notice(
                "foreign-key-path",
                "Key @0 is not this device's, and whoever holds it can spend alone and at any time, whatever the scripts say."))
        : Optional.empty();
  }

  private static Optional<Notice> testSeed(PolicyAccount account) {
    return account.seeds().contains(Bytes.parseHex(TestSeed.FINGERPRINT))
        ? Optional.of(
            new Notice(
                "test-seed",
                "A key of this policy is of the public test seed. Anyone can sign with it."))
        : Optional.empty();
  }
}
