package dev.signbridge.verify.lifi;

import dev.signbridge.verify.Check;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.SwapTerms;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/** Reads a call that starts a bridge, and judges how far its bytes bind the delivery. */
final class BridgeCall {
  private static final List<String> DELIVERY =
      List.of(
          SwapTerms.RECEIVER,
          SwapTerms.DESTINATION_CHAIN,
          SwapTerms.OUTPUT_TOKEN,
          SwapTerms.MINIMUM_OUT);

  private final Route route;
  private final Findings findings;
  private final Transfer transfer;

  private BridgeCall(Route route, Findings findings, Transfer transfer) {
    this.route = route;
    this.findings = findings;
    this.transfer = transfer;
  }

  static void read(DiamondCall call, Route route, Findings findings) {
    if (call.arguments().tuple("transfer").flag("hasDestinationCall")) {
      throw Unreadable.destinationCall();
    }
    Steps steps = Steps.of(call.chain(), call.arguments());
    Transfer transfer = new Transfer(call, steps, findings);
    Input input =
        steps.isEmpty()
            ? Input.of(transfer.token(), transfer.amount(), call.value())
            : Input.of(steps, call.value());
    input.report(findings, call.chain(), call.diamond());
    if (!steps.isEmpty() && !steps.lastToken().equals(transfer.token())) {
      findings.fail(
          LifiTerms.BRIDGED_TOKEN,
          "The swaps end in %s, but %s is bridged, so nothing guards the amount."
              .formatted(steps.lastToken(), transfer.token()));
    }
    Bridges.read(route, transfer);
    BridgeCall bridge = new BridgeCall(route, findings, transfer);
    bridge.reportSource(steps, input);
    bridge.judge(input);
  }

  private void reportSource(Steps steps, Input input) {
    findings.put(LifiTerms.BRIDGE, route.name());
    findings.put(SwapTerms.DESTINATION_CHAIN, transfer.destination());
    findings.put(LifiTerms.BRIDGED_TOKEN, transfer.token());
    findings.put(LifiTerms.BRIDGED_AMOUNT, transfer.amount());
    transfer.fee().ifPresent(fee -> findings.put(LifiTerms.BRIDGE_FEE, fee));
    if (!transfer.exchanges().isEmpty()) {
      findings.put(LifiTerms.EXCHANGES, Steps.join(transfer.exchanges()));
    }
    if (transfer.fields().has("deadline")) {
      findings.put(SwapTerms.DEADLINE, transfer.fields().number("deadline"));
    }
    Optional<BigInteger> shortfall =
        Optional.of(input.amount().subtract(transfer.amount()))
            .filter(rest -> input.token().equals(transfer.token()));
    steps.reportFee(findings, input.token(), shortfall);
  }

  private void judge(Input input) {
    if (findings.hasFailed()) {
      return;
    }
    boolean isSwapped = !transfer.exchanges().isEmpty() && !input.token().equals(transfer.token());
    findings.add(routeCheck(isSwapped));
    if (isSwapped) {
      // A bridge's minimum does not guard this: an order that is short of funds is just refunded.
      findings.add(
          Check.trusted(
              "source-swap",
              "A swap comes first, at LI.FI's rate. Only %s is sure to reach the bridge, or to come back in a refund."
                  .formatted(transfer.source().asset(transfer.token()).format(transfer.amount()))));
    }
    for (String term : DELIVERY) {
      if (findings.get(term).isEmpty()) {
        findings.trust(term, "The call does not settle it, so it rests on LI.FI's quote.");
      } else if (transfer.doubt().isPresent()) {
        findings.trust(term, "The call states it, but that does not bind this route.");
      }
    }
    if (findings.get(SwapTerms.REFUND_ADDRESS).isEmpty()) {
      findings.trust(
          SwapTerms.REFUND_ADDRESS,
          "The call names none, so a refund follows the rules of %s.".formatted(route.name()));
    }
    if (transfer.fee().isEmpty()) {
      findings.trust(
          LifiTerms.BRIDGE_FEE, "The call counts it in units that SignBridge cannot convert.");
    }
  }

  private Check routeCheck(boolean isSwapped) {
    if (transfer.doubt().isPresent()) {
      return Check.trusted(Review.ROUTE, transfer.doubt().get());
    }
    if (findings.get(SwapTerms.OUTPUT_TOKEN).isEmpty()) {
      return Check.trusted(
          Review.ROUTE,
          "The call binds the receiver and the chain, but which token %s pays rests on LI.FI's quote."
              .formatted(route.name()));
    }
    if (isSwapped && findings.get(SwapTerms.MINIMUM_OUT).isEmpty()) {
      return Check.trusted(
          Review.ROUTE,
          "A swap comes first and %s is given no known minimum, so how much arrives rests on LI.FI's quote."
              .formatted(route.name()));
    }
    return Check.proven(
        Review.ROUTE,
        "%s is told to pay %s.".formatted(route.name(), findings.delivery(transfer.destination())));
  }
}
