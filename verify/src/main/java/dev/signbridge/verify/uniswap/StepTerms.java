package dev.signbridge.verify.uniswap;

import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.verify.SwapTerms;
import java.math.BigInteger;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Names every argument of every step. */
final class StepTerms {
  /** These stand once for all steps that agree on them. */
  private static final List<String> SHARED =
      List.of(SwapTerms.RECEIVER, "tokenId", SwapTerms.DEADLINE);

  private static final String MAX_UINT128 =
      BigInteger.ONE.shiftLeft(128).subtract(BigInteger.ONE).toString();

  private StepTerms() {}

  /**
   * Where steps differ in a shared term, it lists all their values, so that it equals none of them,
   * and each step has a term of its own as well.
   */
  static Map<String, String> of(List<Step> steps, EvmAddress manager) {
    Map<String, String> terms = new LinkedHashMap<>();
    Set<String> agreed = new HashSet<>();
    for (String name : SHARED) {
      List<String> values =
          steps.stream()
              .filter(step -> !isPassedOn(step, name, manager))
              .flatMap(step -> Stream.ofNullable(step.arguments().get(name)))
              .distinct()
              .toList();
      if (!values.isEmpty()) {
        terms.put(name, String.join(", ", values));
      }
      if (values.size() == 1) {
        agreed.add(name);
      }
    }
    Map<Action, Integer> seen = new EnumMap<>(Action.class);
    for (Step step : steps) {
      int turn = seen.merge(step.action(), 1, Integer::sum);
      step.arguments()
          .forEach(
              (name, value) -> {
                if (isPassedOn(step, name, manager)) {
                  terms.put(name(step, name, turn), manager.toString());
                } else if (!agreed.contains(name)) {
                  terms.put(name(step, name, turn), isAll(step, name, value) ? "all" : value);
                }
              });
    }
    return terms;
  }

  private static boolean isPassedOn(Step step, String name, EvmAddress manager) {
    return name.equals(SwapTerms.RECEIVER) && step.collectsTo(manager);
  }

  private static boolean isAll(Step step, String name, String value) {
    return step.is(Action.COLLECT) && name.startsWith("maximum") && value.equals(MAX_UINT128);
  }

  private static String name(Step step, String argument, int turn) {
    return step.action().prefix()
        + Character.toUpperCase(argument.charAt(0))
        + argument.substring(1)
        + (turn == 1 ? "" : "#" + turn);
  }
}
