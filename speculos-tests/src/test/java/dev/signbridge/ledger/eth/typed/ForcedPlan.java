package dev.signbridge.ledger.eth.typed;

import java.util.Optional;
import java.util.Set;

/** Plans that SignBridge itself would not make. */
public final class ForcedPlan {
  private ForcedPlan() {}

  public static TypedDataPlan inFull(TypedData data) {
    return new TypedDataPlan(data, Set.of(), Optional.empty(), false);
  }
}
