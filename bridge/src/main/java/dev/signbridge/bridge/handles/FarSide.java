package dev.signbridge.bridge.handles;

import java.math.BigInteger;
import java.util.Optional;

/**
 * What became of a swap on the chain that it pays out on. All of it is the word of a service.
 *
 * @param stage the service's own name for how far it has come
 * @param chain with {@code txHash}, {@code amount} in base units and {@code asset}: what was paid
 *     out
 */
public record FarSide(
    String service,
    Outcome outcome,
    Optional<String> stage,
    Optional<String> chain,
    Optional<String> txHash,
    Optional<BigInteger> amount,
    Optional<String> asset,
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

  static FarSide unknown(String service, String note) {
    return new FarSide(
        service,
        Outcome.UNKNOWN,
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        note);
  }
}
