package dev.signbridge.services;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/**
 * What an LP call did, on the server's word.
 *
 * @param reference the extrinsic's hash, or its block and index, as in {@code 812-3}, where the
 *     server gives no hash
 * @param egress the chain and number of a withdrawal's payout, as in {@code Ethereum 48}
 */
public record LpReceipt(
    String reference,
    Optional<DepositChannel> channel,
    Optional<String> egress,
    List<OrderUpdate> updates) {

  /**
   * A channel that credits the account with what it receives.
   *
   * @param expiryBlock of the deposit's own chain
   */
  public record DepositChannel(String address, BigInteger expiryBlock) {}

  /**
   * One step of an order's change. A move has two, and other orders of the account appear if the
   * call collected what they had earned.
   *
   * @param kind {@code buy}, {@code sell} or {@code range}
   * @param ticks one, or a range's two
   * @param total what is left to sell, or a range's liquidity
   * @param change of the total, below zero for a decrease
   */
  public record OrderUpdate(
      Chainflip.AssetId baseAsset,
      String kind,
      BigInteger id,
      List<Integer> ticks,
      BigInteger total,
      BigInteger change) {}

  static LpReceipt of(String reference) {
    return new LpReceipt(reference, Optional.empty(), Optional.empty(), List.of());
  }
}
