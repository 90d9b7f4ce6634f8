package dev.signbridge.bridge.internal;

import static java.util.stream.Collectors.toSet;

import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.bridge.Account;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Review;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Says so when a review spends from the public test seed, or pays real money to it. */
public final class TestSeedLabel {
  /** The addresses that are known to be the test seed's even if it was never paired. */
  public static final Set<String> FIRST_ADDRESSES =
      Set.of(
          TestSeed.FIRST_EVM_ADDRESS, TestSeed.FIRST_TRON_ADDRESS, TestSeed.FIRST_BITCOIN_ADDRESS);

  private static final Notice SENDER =
      new Notice(
          "test-seed", "The sender is of the public test seed. Anything sent to it is lost.");

  private TestSeedLabel() {}

  /** {@code stored} holds every paired account, whatever the device. */
  public static Review add(Review review, List<Account> stored, boolean deviceHoldsIt) {
    Set<String> known =
        Stream.concat(
                FIRST_ADDRESSES.stream(),
                stored.stream().filter(Account::isTestSeed).map(Account::address))
            .collect(toSet());
    String from = review.details().getOrDefault("from", "");
    if (from.contains(" of " + TestSeed.FINGERPRINT)) {
      return review; // Bitcoin's review names the seed itself.
    }
    Review.Builder labelled = review.toBuilder();
    if (deviceHoldsIt || known.contains(from)) {
      return labelled.add(SENDER).build();
    }
    review.outputs().stream()
        .map(Output::address)
        .filter(known::contains)
        .distinct()
        .forEach(
            address ->
                labelled.add(
                    new Notice(
                        "test-seed-recipient",
                        address + " is of the public test seed. Anyone can take what it gets.")));
    return labelled.build();
  }

  /** Returns whether the review says that its signer is of the test seed. */
  static boolean isOn(Review review) {
    return review.notices().contains(SENDER)
        || review.details().getOrDefault("from", "").contains(" of " + TestSeed.FINGERPRINT);
  }
}
