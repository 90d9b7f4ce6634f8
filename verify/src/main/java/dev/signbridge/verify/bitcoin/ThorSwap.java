package dev.signbridge.verify.bitcoin;

import dev.signbridge.base.SignBridgeException;
import dev.signbridge.verify.Call;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.SwapTerms;
import dev.signbridge.verify.thorchain.ThorMemo;
import java.math.BigInteger;
import java.util.Map;
import java.util.Optional;

/** A swap on THORChain, which refunds to the first input unless the memo names an address. */
final class ThorSwap {
  private static final int MAX_OUTPUTS = 10;
  private static final long FIRST_LOCK_BY_DATE = 500_000_000;
  private static final int LONGEST_THORNAME = 30;

  private ThorSwap() {}

  /** Returns whether the text is a memo that can be checked, and adds it to the review if so. */
  static boolean describe(String text, Deposit deposit, Review.Builder review) {
    ThorMemo memo;
    try {
      memo = ThorMemo.parse(text);
    } catch (SignBridgeException unreadable) {
      // Any text may start like a memo, so this stops nothing.
      review.add(
          new Notice("unread-memo", "The data starts like a swap. " + unreadable.getMessage()));
      return false;
    }
    review
        .call(new Call(SwapMemos.THORCHAIN, "swap", terms(memo, deposit)))
        .add(route(memo, deposit));
    SwapMemos.addBinding("THORChain", review);
    if (memo.limit().signum() == 0) {
      review.add(SwapMemos.noMinimum());
    }
    if (memo.interval() > 0 && memo.quantity() != 1) {
      review.add(
          new Notice("partial-fill", "It is swapped in parts, and some of them may be refunded."));
    }
    return true;
  }

  private static Check route(ThorMemo memo, Deposit deposit) {
    if (deposit.outputs().stream().filter(output -> output.amount() > 0).count() > MAX_OUTPUTS) {
      return Check.failed(
          SwapMemos.OUTPUT_ORDER,
          "THORChain ignores a deposit with more than %d paying outputs. Have it made with fewer."
              .formatted(MAX_OUTPUTS));
    }
    // Its nodes compare any lock time with the block's height.
    if (deposit.lockTime() >= FIRST_LOCK_BY_DATE) {
      return Check.failed(
          "time-lock",
          "THORChain ignores a deposit whose lock time is a date, even a past one. Have it made without.");
    }
    if (memo.receiver().length() <= LONGEST_THORNAME) {
      return Check.trusted(
          Review.ROUTE, "The receiver is a THORName, which its owner can point at any address.");
    }
    return memo.asset().resolve().isPresent()
        ? SwapMemos.provenRoute("THORChain")
        : Check.trusted(
            Review.ROUTE,
            "THORChain picks the pool that the name %s stands for.".formatted(memo.asset()));
  }

  private static Map<String, String> terms(ThorMemo memo, Deposit deposit) {
    Map<String, String> terms = deposit.terms();
    terms.put(SwapTerms.DESTINATION_CHAIN, memo.asset().chainName());
    terms.put(SwapTerms.RECEIVER, memo.receiver());
    terms.put(
        SwapTerms.OUTPUT_TOKEN,
        memo.asset()
            .resolve()
            .map(asset -> asset.contract().orElse(SwapTerms.NATIVE))
            .orElse(memo.asset().toString()));
    minimum(memo)
        .ifPresentOrElse(
            least -> terms.put(SwapTerms.MINIMUM_OUT, least.toString()),
            () -> terms.put("limit1e8", memo.limit().toString()));
    memo.refundAddress()
        .or(() -> deposit.sender().flatMap(deposit.network()::address))
        .ifPresent(refund -> terms.put(SwapTerms.REFUND_ADDRESS, refund));
    terms.put(SwapMemos.COMMISSION_BPS, Integer.toString(memo.affiliateFeeBps()));
    return terms;
  }

  private static Optional<BigInteger> minimum(ThorMemo memo) {
    return memo.limit().signum() == 0
        ? Optional.of(BigInteger.ZERO)
        : memo.asset()
            .resolve()
            .filter(asset -> asset.decimals().isPresent())
            .map(asset -> memo.minimumOut(asset.decimals().getAsInt()));
  }
}
