package dev.signbridge.prepare.evm;

import dev.signbridge.services.EvmCall;
import dev.signbridge.services.EvmTrace;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Check;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A chain of steps after it was run as a whole, each on the state that the one before it left.
 *
 * @param effects empty if the node cannot simulate a sequence
 */
record Rehearsal(List<Pinning.Sized> steps, Optional<Effects> effects) {
  private static final String CLAIM = "simulation";

  /**
   * @param gains the least by which each of these balances must grow
   * @throws SignBridgeException {@code would_revert} or {@code unexpected_outflow}
   */
  static Rehearsal of(EvmWallet wallet, List<Pinning.Sized> steps, Map<Asset, BigInteger> gains) {
    List<Intent> intents = steps.stream().map(Pinning.Sized::intent).toList();
    WalletWatch watch = new WalletWatch(wallet, intents, gains);
    List<EvmCall> before = watch.questions();
    List<EvmCall> calls =
        Stream.of(before, intents.stream().map(Intent::call).toList(), before)
            .flatMap(List::stream)
            .toList();
    Optional<List<EvmTrace>> simulated = wallet.node().simulate(calls);
    if (simulated.isEmpty()) {
      return new Rehearsal(checked(steps, withoutSequence(wallet, steps)), Optional.empty());
    }
    List<EvmTrace> traces = simulated.get();
    List<EvmTrace> ofSteps = traces.subList(before.size(), before.size() + steps.size());
    List<Pinning.Sized> sized =
        IntStream.range(0, steps.size())
            .mapToObj(i -> sized(steps.get(i), ofSteps.get(i)))
            .toList();
    Effects effects =
        watch.explain(
            traces.subList(0, before.size()),
            ofSteps,
            traces.subList(before.size() + steps.size(), traces.size()));
    String ran = steps.size() == 1 ? "it" : "all %d steps".formatted(steps.size());
    return new Rehearsal(
        checked(sized, "The %s ran %s. %s".formatted(wallet.node(), ran, effects.describe())),
        Optional.of(effects));
  }

  /** The node's own estimate is the better one, where the step could be tried alone. */
  private static Pinning.Sized sized(Pinning.Sized step, EvmTrace trace) {
    Simulation simulation = Simulation.of(step.intent().call(), trace);
    return step.simulation().isPresent()
        ? step
        : new Pinning.Sized(step.intent(), simulation.gasLimit(), Optional.of(simulation));
  }

  private static String withoutSequence(EvmWallet wallet, List<Pinning.Sized> steps) {
    String untried =
        steps.stream().allMatch(step -> step.simulation().isPresent())
            ? ""
            : " A step that depends on an earlier one is tried just before it is signed.";
    return "The %s would not run eth_simulateV1, so it ruled out a revert but could not show balance changes.%s"
        .formatted(wallet.node(), untried);
  }

  private static List<Pinning.Sized> checked(List<Pinning.Sized> steps, String detail) {
    Check check = Check.trusted(CLAIM, detail);
    return steps.stream()
        .map(
            step ->
                new Pinning.Sized(step.intent().with(check), step.gasLimit(), step.simulation()))
        .toList();
  }
}
