package dev.signbridge.ledger.btc.internal.descriptor;

import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * One use of a key in a template.
 *
 * @param keys the key's index in the policy, or the several of a {@code musig}
 * @param receive the step below the key that leads to receive addresses
 */
public record Placeholder(List<Integer> keys, int receive, int change) {
  public int key() {
    if (keys.size() > 1) {
      throw Faults.unsupported(
          "it has a MuSig2 key, and SignBridge neither derives nor signs those",
          "Use multi_a or sortedmulti_a, or a wallet that speaks MuSig2 with the Ledger.");
    }
    return keys.get(0);
  }

  public int branch(boolean isChange) {
    return isChange ? change : receive;
  }

  boolean overlaps(Placeholder other) {
    return Set.copyOf(keys).equals(Set.copyOf(other.keys))
        && !Collections.disjoint(List.of(receive, change), List.of(other.receive, other.change));
  }
}
