package dev.signbridge.bridge.handles;

import dev.signbridge.bridge.handles.FarSide.Verdict;
import dev.signbridge.bridge.internal.config.Service;
import dev.signbridge.services.Lifi;
import dev.signbridge.services.LifiClient;
import dev.signbridge.verify.SwapTerms;
import dev.signbridge.verify.lifi.LifiChain;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/** Follows a bridge through LI.FI's status, and holds that against what was prepared. */
record LifiTracking(Service service, AskedSwap asked) {
  static final String NAME = "lifi";

  FarSide follow(LifiChain source, String txHash) {
    Lifi.Status status =
        new LifiClient(service.url(), service.apiKey()).status(txHash, source.restId());
    Optional<Lifi.Arrival> arrival = status.arrival();
    Verdict verdict = judge(status);
    return new FarSide(
        NAME,
        verdict.outcome(),
        status.substatus(),
        List.of(),
        arrival.map(LifiTracking::chainOf),
        arrival.map(Lifi.Arrival::txHash),
        arrival.flatMap(Lifi.Arrival::amount),
        arrival.flatMap(Lifi.Arrival::token).map(Lifi.Token::symbol),
        Optional.empty(),
        verdict.note() + status.message().map(words -> " LI.FI says: " + words).orElse(""));
  }

  private Verdict judge(Lifi.Status status) {
    if (status.outcome() == Lifi.Outcome.PENDING
        && status.substatus().equals(Optional.of("REFUND_IN_PROGRESS"))) {
      return new Verdict(
          FarSide.Outcome.PENDING, "It was not delivered, and the refund is on its way.");
    }
    return status.outcome() == Lifi.Outcome.COMPLETED ? ofCompleted(status) : of(status.outcome());
  }

  private static Verdict of(Lifi.Outcome outcome) {
    return switch (outcome) {
      case PENDING ->
          new Verdict(FarSide.Outcome.PENDING, "It is on its way. Do not send it again.");
      case COMPLETED -> new Verdict(FarSide.Outcome.COMPLETED, "It has arrived.");
      case PARTIAL ->
          new Verdict(FarSide.Outcome.PARTIAL, "Another token than the one asked for has arrived.");
      case REFUNDED ->
          new Verdict(
              FarSide.Outcome.REFUNDED, "It was not delivered, and the money was returned.");
      case FAILED ->
          new Verdict(
              FarSide.Outcome.FAILED, "It failed. Ask LI.FI or the bridge where the money is.");
      case NOT_FOUND ->
          new Verdict(
              FarSide.Outcome.UNKNOWN, "LI.FI has not seen it yet. Ask again in a few minutes.");
      case INVALID, UNKNOWN ->
          new Verdict(
              FarSide.Outcome.UNKNOWN,
              "LI.FI gives no verdict. Look at the receiver on the destination chain.");
    };
  }

  private Verdict ofCompleted(Lifi.Status status) {
    Optional<Lifi.Arrival> arrival = status.arrival();
    if (asked.differs(SwapTerms.RECEIVER, status.toAddress())
        || asked.differs(SwapTerms.DESTINATION_CHAIN, arrival.map(LifiTracking::chainOf))) {
      return new Verdict(
          FarSide.Outcome.UNKNOWN,
          "LI.FI calls it complete, but names another receiver or chain. Look at the receiver on the destination chain.");
    }
    if (asked.differs(
        SwapTerms.OUTPUT_TOKEN, arrival.flatMap(Lifi.Arrival::token).map(LifiTracking::tokenOf))) {
      return of(Lifi.Outcome.PARTIAL);
    }
    BigInteger least = asked.minimumOut().orElse(BigInteger.ZERO);
    if (arrival.flatMap(Lifi.Arrival::amount).orElse(least).compareTo(least) >= 0) {
      return of(Lifi.Outcome.COMPLETED);
    }
    return asked.goesByChainflip()
        ? new Verdict(
            FarSide.Outcome.COMPLETED,
            "It has arrived, and is under the minimum, which at Chainflip is a price with fees besides. Ask again via chainflip to have those checked.")
        : new Verdict(FarSide.Outcome.PARTIAL, "Less than the minimum has arrived.");
  }

  private static String chainOf(Lifi.Arrival arrival) {
    return LifiChain.withRestId(arrival.chainId())
        .map(LifiChain::name)
        .orElse(Long.toString(arrival.chainId()));
  }

  private static String tokenOf(Lifi.Token token) {
    return token.address().equals(Lifi.coinOf(token.chainId()))
        ? SwapTerms.NATIVE
        : token.address();
  }
}
