package dev.signbridge.prepare.tron;

import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.tron.TronTransaction;
import dev.signbridge.prepare.Draft;
import dev.signbridge.prepare.Plan;
import java.util.List;

/**
 * One TRON transaction, and what it is expected to cost.
 *
 * @param returned what a call returned in its dry run
 */
public record TronPlan(Draft draft, TronTransaction transaction, TronCost cost, Bytes returned)
    implements Plan {
  @Override
  public List<Draft> drafts() {
    return List.of(draft);
  }
}
