package dev.signbridge.services;

import java.math.BigInteger;
import java.util.Optional;

/**
 * How far a swap has come, by Chainflip's swap service.
 *
 * @param state the service's own, such as {@code SWAPPING}
 * @param input what reached the swap, after the boost and ingress fees
 * @param isPartlySwapped whether at least one chunk has been swapped
 * @param boostFee present if the deposit was boosted
 * @param egressFee what was taken from the payout
 * @param fallback where a payout went whose cross-chain message failed
 */
public record ChainflipProgress(
    String state,
    Chainflip.AssetId from,
    Optional<Chainflip.AssetId> to,
    Optional<String> receiver,
    Optional<Deposit> deposit,
    Optional<BigInteger> input,
    boolean isPartlySwapped,
    Optional<BigInteger> boostFee,
    BigInteger egressFee,
    Optional<Egress> payout,
    Optional<Egress> refund,
    Optional<Egress> fallback) {

  /**
   * What the vault was paid.
   *
   * @param failure why it did not become a swap, fit to print
   * @param reason the service's name for that, such as {@code BelowMinimumDeposit}, or empty text;
   *     not fit to print
   */
  public record Deposit(
      BigInteger amount, Optional<String> txid, Optional<String> failure, String reason) {}

  /**
   * A payment by the network.
   *
   * @param address given only for a fallback
   * @param hasArrived whether the network has seen it on the other chain
   * @param failure why it will not be sent, fit to print
   */
  public record Egress(
      Optional<BigInteger> amount,
      Optional<String> txid,
      Optional<String> address,
      boolean hasArrived,
      Optional<String> failure) {
    public boolean isUnderWay() {
      return !hasArrived && failure.isEmpty();
    }
  }
}
