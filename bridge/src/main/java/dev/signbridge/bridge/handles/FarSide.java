package dev.signbridge.bridge.handles;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/**
 * What became of a swap on the chain that it pays out on. All of it is the word of a service.
 *
 * @param stage how far it has come: LI.FI's own name, or the last of {@code stages}
 * @param stages for Chainflip, those reached of "seen", "boosted", "swapped", "paid_out" and
 *     "refunded"
 * @param chain with {@code txHash}, {@code amount} in base units and {@code asset}: what was paid
 *     out
 */
public record FarSide(
    String service,
    Outcome outcome,
    Optional<String> stage,
    List<String> stages,
    Optional<String> chain,
    Optional<String> txHash,
    Optional<BigInteger> amount,
    Optional<String> asset,
    Optional<Refund> refund,
    String note) {
  /** Only {@code COMPLETED} means that what was asked for has arrived. */
  public enum Outcome {
    PENDING,
    COMPLETED,
    /** Something has arrived, but not the token or the amount that was asked for. */
    PARTIAL,
    REFUNDED,
    FAILED,
    /** The service failed, does not know the swap, or contradicts the request. */
    UNKNOWN
  }

  /** What goes back on the chain that the swap came from, in base units. */
  public record Refund(Optional<String> txHash, Optional<BigInteger> amount, String asset) {}

  record Verdict(Outcome outcome, String note) {}

  static FarSide unknown(String service, String note) {
    return new FarSide(
        service,
        Outcome.UNKNOWN,
        Optional.empty(),
        List.of(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        note);
  }
}
