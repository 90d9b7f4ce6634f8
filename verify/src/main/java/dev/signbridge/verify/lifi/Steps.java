package dev.signbridge.verify.lifi;

import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.verify.SwapTerms;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The calls that the diamond makes on the source chain: fees, and swaps that we cannot read. */
final class Steps {
  private final LifiChain chain;
  private final List<Fields> all;
  private final List<FeeCall> fees = new ArrayList<>();
  private final List<Fields> unread = new ArrayList<>();

  private Steps(LifiChain chain, List<Fields> all) {
    this.chain = chain;
    this.all = all;
    for (Fields step : all) {
      FeeCall.read(chain, step).ifPresentOrElse(fees::add, () -> unread.add(step));
    }
  }

  static Steps of(LifiChain chain, Fields arguments) {
    if (!arguments.has("swaps")) {
      return new Steps(chain, List.of());
    }
    if (arguments.tuples("swaps").isEmpty()) {
      throw Unreadable.callData("The list of swaps is empty, so the call would revert.");
    }
    return new Steps(chain, arguments.tuples("swaps"));
  }

  boolean isEmpty() {
    return all.isEmpty();
  }

  Fields first() {
    return all.get(0);
  }

  /** The diamond measures its minimum in this token. */
  String lastToken() {
    return all.get(all.size() - 1).token("outputToken");
  }

  /** Returns what the steps take from the sender, by token. Each step can pull its own. */
  Map<String, BigInteger> pulled() {
    Map<String, BigInteger> pulled = new LinkedHashMap<>();
    for (Fields step : all) {
      if (step.flag("isPulled")) {
        pulled.merge(step.token("inputToken"), step.number("amount"), BigInteger::add);
      }
    }
    return pulled;
  }

  /** Returns the contracts whose calls are not read. Each may spend all that the diamond holds. */
  List<EvmAddress> exchanges() {
    return unread.stream().map(step -> step.address("target")).toList();
  }

  /**
   * Reports the service fee. Where the bytes do not bound it, the term is left out and not marked
   * as trusted, so that a claim which caps it fails.
   *
   * @param shortfall how much of the input may not come out of the steps, if they end in that token
   */
  void reportFee(Findings findings, String inputToken, Optional<BigInteger> shortfall) {
    String recipients = join(fees.stream().flatMap(fee -> fee.recipients().stream()).toList());
    if (!recipients.isEmpty()) {
      findings.put(LifiTerms.FEE_RECIPIENTS, recipients);
    }
    List<String> unbounded = new ArrayList<>();
    BigInteger total = BigInteger.ZERO;
    for (FeeCall fee : fees) {
      if (fee.token().equals(inputToken)) {
        total = total.add(fee.amount());
      } else if (fee.amount().signum() > 0) {
        unbounded.add(chain.asset(fee.token()).format(fee.amount()) + ", which is not the input");
      }
    }
    if (shortfall.isPresent() && !unread.isEmpty()) {
      total = total.max(shortfall.get());
    } else {
      unread.stream()
          .filter(step -> FeeCall.resembles(chain, step))
          .forEach(step -> unbounded.add("an unknown amount through " + step.address("target")));
    }
    if (unbounded.isEmpty()) {
      findings.put(SwapTerms.SERVICE_FEE, total);
    } else {
      findings.notice(
          "unbounded-fee",
          "The service fee cannot be stated. It is %s, and also %s."
              .formatted(chain.asset(inputToken).format(total), String.join("; ", unbounded)));
    }
  }

  static String join(List<EvmAddress> addresses) {
    return addresses.stream()
        .distinct()
        .map(EvmAddress::toString)
        .collect(Collectors.joining(", "));
  }
}
