package dev.signbridge.prepare.tron;

import dev.signbridge.ledger.tron.TronAddress;
import dev.signbridge.prepare.Draft;
import dev.signbridge.prepare.Plan;
import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;

/** A swap, and the figures that it was built from. Amounts are in base units. */
public record SunSwapPlan(TronPlan call, Quote quote, String signature) implements Plan {
  /**
   * The path that was chosen, and its terms.
   *
   * @param quoted what the path gave when it was asked
   * @param minimum what the call insists on
   */
  public record Quote(
      List<TronAddress> path, BigInteger quoted, BigInteger minimum, Instant deadline) {
    public String pathText() {
      return path.stream().map(TronAddress::toString).collect(Collectors.joining(","));
    }
  }

  @Override
  public List<Draft> drafts() {
    return call.drafts();
  }
}
