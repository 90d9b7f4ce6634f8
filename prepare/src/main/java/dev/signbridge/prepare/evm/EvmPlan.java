package dev.signbridge.prepare.evm;

import dev.signbridge.prepare.Draft;
import dev.signbridge.prepare.Plan;
import java.util.List;
import java.util.Optional;

/**
 * Transactions of one account with consecutive nonces.
 *
 * @param effects of all the steps together; empty if the node cannot simulate a sequence
 */
public record EvmPlan(List<Step> steps, Optional<Effects> effects) implements Plan {
  /**
   * One transaction.
   *
   * @param simulation empty where it depends on a step that is not mined yet, and could not be run
   *     after it
   */
  public record Step(Draft draft, Optional<Simulation> simulation) {}

  public EvmPlan {
    steps = List.copyOf(steps);
  }

  @Override
  public List<Draft> drafts() {
    return steps.stream().map(Step::draft).toList();
  }
}
