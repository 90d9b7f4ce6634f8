package dev.signbridge.bridge.internal;

import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.bridge.Account;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Review;
import java.util.List;

/** Says so when a review spends from the public test seed. */
public final class TestSeedLabel {
  private static final Notice NOTICE =
      new Notice(
          "test-seed", "The sender is of the public test seed. Anything sent to it is lost.");

  private TestSeedLabel() {}

  /** Bitcoin's review names the seed itself, and is returned as it is. */
  public static Review add(Review review, List<Account> paired, boolean deviceHoldsIt) {
    String from = review.details().getOrDefault("from", "");
    boolean known =
        from.equals(TestSeed.FIRST_EVM_ADDRESS)
            || from.equals(TestSeed.FIRST_TRON_ADDRESS)
            || paired.stream()
                .anyMatch(account -> account.isTestSeed() && account.address().equals(from));
    return (known || deviceHoldsIt) && !review.chain().equals("bitcoin")
        ? review.toBuilder().add(NOTICE).build()
        : review;
  }
}
