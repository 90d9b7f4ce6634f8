package dev.signbridge.prepare.tron;

import dev.signbridge.ledger.tron.TronTransaction;
import dev.signbridge.prepare.Draft;
import dev.signbridge.prepare.Plan;
import java.util.List;

/** One TRON transaction, and what it is expected to cost. */
public record TronPlan(Draft draft, TronTransaction transaction, TronCost cost) implements Plan {
  @Override
  public List<Draft> drafts() {
    return List.of(draft);
  }
}
