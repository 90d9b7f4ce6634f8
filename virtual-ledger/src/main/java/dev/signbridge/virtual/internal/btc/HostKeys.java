package dev.signbridge.virtual.internal.btc;

import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.btc.internal.descriptor.Expression;
import dev.signbridge.ledger.btc.internal.descriptor.KeySource;
import dev.signbridge.ledger.btc.internal.descriptor.Placeholder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Fetches the keys of one address from the host, as often as the firmware does. */
final class HostKeys implements KeySource {
  private final Policy policy;
  private final boolean change;
  private final int index;

  /** Keys that sorting has fetched, and that are yet to go into the script. */
  private final Map<Placeholder, Bytes> chosen = new HashMap<>();

  HostKeys(Policy policy, boolean change, int index) {
    this.policy = policy;
    this.change = change;
    this.index = index;
  }

  @Override
  public Bytes key(Placeholder use) {
    Bytes fetched = chosen.remove(use);
    if (fetched != null) {
      return fetched;
    }
    Policy.Key key = policy.key(use.key()).orElseThrow(Refusal::invalid);
    Refusal.require(index >= 0);
    return key.xpub().derive(use.branch(change), index);
  }

  /** The firmware sorts by selection, and fetches the remaining keys for each place. */
  @Override
  public List<Placeholder> ordered(Expression multisig, boolean tapscript) {
    if (!multisig.fragment().isSorted()) {
      return multisig.keys();
    }
    List<Placeholder> left = new ArrayList<>(multisig.keys());
    List<Placeholder> sorted = new ArrayList<>();
    while (!left.isEmpty()) {
      List<Bytes> keys = left.stream().map(this::key).toList();
      Bytes least =
          Collections.min(keys, Comparator.comparing(key -> key.slice(tapscript ? 1 : 0)));
      Placeholder next = left.remove(keys.indexOf(least));
      chosen.put(next, least);
      sorted.add(next);
    }
    return sorted;
  }
}
