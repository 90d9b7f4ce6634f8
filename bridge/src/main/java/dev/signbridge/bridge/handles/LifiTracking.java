package dev.signbridge.bridge.handles;

import dev.signbridge.bridge.internal.config.Service;
import dev.signbridge.services.Lifi;
import dev.signbridge.services.LifiClient;
import dev.signbridge.verify.SwapTerms;
import dev.signbridge.verify.Term;
import dev.signbridge.verify.lifi.LifiChain;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/**
 * Follows a bridge through LI.FI's status, and holds that against what was prepared.
 *
 * @param claimed the terms of the request; none for a transaction from elsewhere
 */
record LifiTracking(Service service, List<Term> claimed) {
  static final String NAME = "lifi";

  FarSide follow(LifiChain source, String txHash) {
    Lifi.Status status =
        new LifiClient(service.url(), service.apiKey()).status(txHash, source.restId());
    Optional<Lifi.Arrival> arrival = status.arrival();
    Verdict verdict =
        status.outcome() == Lifi.Outcome.COMPLETED ? ofCompleted(status) : of(status.outcome());
    return new FarSide(
        NAME,
        verdict.outcome(),
        status.substatus(),
        arrival.map(LifiTracking::chainOf),
        arrival.map(Lifi.Arrival::txHash),
        arrival.flatMap(Lifi.Arrival::amount),
        arrival.flatMap(Lifi.Arrival::token).map(Lifi.Token::symbol),
        verdict.note() + status.message().map(words -> " LI.FI says: " + words).orElse(""));
  }

  private record Verdict(FarSide.Outcome outcome, String note) {}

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
    if (differs(SwapTerms.RECEIVER, status.toAddress())
        || differs(SwapTerms.DESTINATION_CHAIN, arrival.map(LifiTracking::chainOf))) {
      return new Verdict(
          FarSide.Outcome.UNKNOWN,
          "LI.FI calls it complete, but names another receiver or chain. Look at the receiver on the destination chain.");
    }
    if (differs(
        SwapTerms.OUTPUT_TOKEN, arrival.flatMap(Lifi.Arrival::token).map(LifiTracking::tokenOf))) {
      return of(Lifi.Outcome.PARTIAL);
    }
    Optional<BigInteger> least = claim(SwapTerms.MINIMUM_OUT).map(BigInteger::new);
    return arrival
            .flatMap(Lifi.Arrival::amount)
            .filter(amount -> least.filter(limit -> amount.compareTo(limit) < 0).isPresent())
            .isPresent()
        ? new Verdict(FarSide.Outcome.PARTIAL, "Less than the minimum has arrived.")
        : of(Lifi.Outcome.COMPLETED);
  }

  /** LI.FI writes EVM addresses in either case. */
  private boolean differs(String term, Optional<String> reported) {
    return claim(term)
        .flatMap(
            asked ->
                reported.map(
                    told ->
                        asked.startsWith("0x")
                            ? !asked.equalsIgnoreCase(told)
                            : !asked.equals(told)))
        .orElse(false);
  }

  private Optional<String> claim(String name) {
    return claimed.stream().filter(term -> term.name().equals(name)).map(Term::value).findFirst();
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
