package dev.signbridge.verify.lifi;

import dev.signbridge.verify.Check;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.SwapTerms;
import java.util.Optional;

/** Reads a swap on one chain, where the diamond itself enforces the receiver and the minimum. */
final class SameChainSwap {
  private SameChainSwap() {}

  static void read(DiamondCall call, Findings findings) {
    Fields arguments = call.arguments();
    Steps steps = Steps.of(call.chain(), arguments);
    String function = call.function();
    findings.putAddress(SwapTerms.RECEIVER, call.chain(), arguments.bytes("receiver"));
    findings.put(SwapTerms.DESTINATION_CHAIN, call.chain());
    findings.put(
        SwapTerms.OUTPUT_TOKEN,
        function.endsWith("ToNative") ? SwapTerms.NATIVE : steps.lastToken());
    findings.put(SwapTerms.MINIMUM_OUT, arguments.number("minimumOut"));
    Input input = input(call, steps);
    input.report(findings, call.chain(), call.diamond());
    steps.reportFee(findings, input.token(), Optional.empty());
    if (!steps.exchanges().isEmpty()) {
      findings.put(LifiTerms.EXCHANGES, Steps.join(steps.exchanges()));
    }
    if (function.contains("ERC20To") && call.value().signum() > 0) {
      findings.fail(SwapTerms.VALUE, "This function takes no coin, so the call would revert.");
    }
    if (!findings.hasFailed()) {
      findings.add(
          Check.proven(
              Review.ROUTE,
              "The diamond pays %s, or reverts.".formatted(findings.delivery(call.chain()))));
    }
  }

  /** The native forms pull no token and spend the whole value. A single swap always pulls. */
  private static Input input(DiamondCall call, Steps steps) {
    if (call.function().contains("NativeTo")) {
      return Input.of(SwapTerms.NATIVE, call.value(), call.value());
    }
    Fields first = steps.first();
    return call.function().contains("Single")
        ? Input.of(first.token("inputToken"), first.number("amount"), call.value())
        : Input.of(steps, call.value());
  }
}
