package dev.signbridge.bridge.handles;

import dev.signbridge.bridge.handles.FarSide.Outcome;
import dev.signbridge.bridge.handles.FarSide.Verdict;
import dev.signbridge.prepare.chainflip.NodeAssets;
import dev.signbridge.services.ChainflipProgress;
import dev.signbridge.services.ChainflipProgress.Egress;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.SwapTerms;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import java.math.BigInteger;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * Judges a swap by its payments. The service's own state will not do: a refund is "completed", and
 * so is a swap whose refunded part is still on its way.
 */
record ChainflipVerdict(ChainflipProgress swap, AskedSwap asked) {
  private static final Set<String> BEFORE_PAYING = Set.of("WAITING", "RECEIVING", "SWAPPING");

  /** The network's {@code RefundReason}s, whose refunds the service leaves out of its reply. */
  private static final Set<String> REFUNDED_UNLISTED =
      Set.of(
          "InvalidBrokerFees",
          "InvalidRefundParameters",
          "InvalidDcaParameters",
          "InvalidDestinationAddress",
          "CcmUnsupportedForTargetChain",
          "CcmInvalidMetadata");

  /** Each chunk's minimum is rounded down, so one part in this many is forgiven. */
  private static final BigInteger ROUNDING = BigInteger.valueOf(10_000);

  Verdict reach() {
    Verdict verdict = judge();
    return new Verdict(
        verdict.outcome(),
        verdict.note()
            + swap.boostFee()
                .map(fee -> " The deposit was boosted for %s.".formatted(sold(fee)))
                .orElse(""));
  }

  private Verdict judge() {
    Optional<String> turnedAway = swap.deposit().flatMap(ChainflipProgress.Deposit::failure);
    if (turnedAway.isPresent()) {
      Verdict end =
          swap.refund().map(ChainflipVerdict::ofRefund).orElseGet(this::withNoRefundListed);
      return new Verdict(
          end.outcome(),
          "Chainflip did not take the deposit: %s. %s".formatted(turnedAway.get(), end.note()));
    }
    if (contradictsRequest()) {
      return new Verdict(
          Outcome.UNKNOWN,
          "Chainflip names another receiver, chain or asset. Look at the receiver on the destination chain.");
    }
    return swap.fallback()
        .map(ChainflipVerdict::ofFallback)
        .or(() -> swap.payout().map(this::ofPayout))
        .or(() -> swap.refund().map(ChainflipVerdict::ofRefund))
        .orElseGet(this::beforePaying);
  }

  private Verdict withNoRefundListed() {
    String reason = swap.deposit().orElseThrow().reason();
    if (reason.equals("TransactionRejectedByBroker")) {
      return pending("The network refunds such a deposit, and has yet to send that.");
    }
    return new Verdict(
        Outcome.FAILED,
        REFUNDED_UNLISTED.contains(reason)
            ? "The network refunds such a deposit less its fees, but the swap service does not list that. Look at the refund address."
            : "It reports no refund. Ask Chainflip.");
  }

  private Verdict beforePaying() {
    if (!BEFORE_PAYING.contains(swap.state())) {
      return new Verdict(
          Outcome.UNKNOWN,
          "Chainflip calls it %s, and lists no payment. Look at the receiver on the destination chain."
              .formatted(swap.state()));
    }
    if (swap.input().isEmpty()) {
      return pending("Chainflip waits for the deposit's confirmations.");
    }
    return pending(
        swap.isPartlySwapped()
            ? "Chainflip has begun to swap it."
            : "Chainflip will swap it as soon as the minimum price is met.");
  }

  private Verdict ofPayout(Egress payout) {
    if (payout.isUnderWay() || swap.refund().filter(Egress::isUnderWay).isPresent()) {
      return pending(
          swap.refund().isPresent()
              ? "Part was swapped and the rest is refunded, and not both have arrived."
              : "It is swapped, and the payout is on its way.");
    }
    if (payout.failure().isPresent()) {
      return new Verdict(
          Outcome.FAILED,
          "It was swapped, but not paid out: %s. Ask Chainflip.".formatted(payout.failure().get()));
    }
    return swap.refund()
        .map(
            refund ->
                refund
                    .failure()
                    .map(why -> "and the rest could not be refunded: " + why)
                    .orElse("and the rest was refunded"))
        .map(rest -> new Verdict(Outcome.PARTIAL, "Part was swapped and paid out, " + rest + "."))
        .orElseGet(() -> ofWholePayout(payout));
  }

  private Verdict ofWholePayout(Egress payout) {
    BigInteger minimum = asked.minimumOut().orElse(BigInteger.ZERO);
    BigInteger paid = payout.amount().orElse(minimum);
    if (paid.compareTo(minimum) >= 0) {
      return new Verdict(Outcome.COMPLETED, "It has arrived.");
    }
    return paid.add(swap.egressFee()).compareTo(dueFor(minimum)) >= 0
        ? new Verdict(
            Outcome.COMPLETED,
            "It has arrived at the minimum price or better. Chainflip's fees in and out account for what it lacks of the minimum.")
        : new Verdict(
            Outcome.UNKNOWN,
            "Chainflip reports a payout further under the minimum than its fees explain. Look at the receiver on the destination chain.");
  }

  /** The minimum is a price, which applies only to the part of the deposit that was swapped. */
  private BigInteger dueFor(BigInteger minimum) {
    BigInteger due =
        swap.deposit()
            .map(ChainflipProgress.Deposit::amount)
            .filter(deposit -> deposit.signum() > 0)
            .flatMap(deposit -> swap.input().map(input -> minimum.multiply(input).divide(deposit)))
            .orElse(minimum);
    return due.subtract(due.divide(ROUNDING)).subtract(BigInteger.ONE);
  }

  private static Verdict ofRefund(Egress refund) {
    if (refund.isUnderWay()) {
      return pending("It was not swapped, and the refund is on its way.");
    }
    return refund
        .failure()
        .map(
            why -> new Verdict(Outcome.FAILED, "It was neither swapped nor refunded: " + why + "."))
        .orElse(new Verdict(Outcome.REFUNDED, "It was not swapped, and the money was returned."));
  }

  private static Verdict ofFallback(Egress fallback) {
    return new Verdict(
        Outcome.FAILED,
        "The call of the message failed, and the payout %s to the fallback address%s."
            .formatted(
                fallback.failure().isPresent() ? "could not be sent" : "goes",
                fallback.address().map(address -> " " + address).orElse("")));
  }

  private boolean contradictsRequest() {
    Optional<String> token =
        swap.to()
            .map(
                id ->
                    NodeAssets.known(id)
                        .map(known -> known.asset().contract().orElse(SwapTerms.NATIVE))
                        .orElse(id.asset()));
    return asked.differs(SwapTerms.RECEIVER, swap.receiver())
        || asked.differs(SwapTerms.OUTPUT_TOKEN, token)
        || asked.differs(
            SwapTerms.DESTINATION_CHAIN, swap.to().map(id -> id.chain().toLowerCase(Locale.ROOT)));
  }

  private String sold(BigInteger amount) {
    return NodeAssets.known(swap.from())
        .map(ChainflipAsset::asset)
        .orElse(Asset.unknownToken(swap.from().asset()))
        .format(amount);
  }

  private static Verdict pending(String note) {
    return new Verdict(Outcome.PENDING, note + " Do not send it again.");
  }
}
