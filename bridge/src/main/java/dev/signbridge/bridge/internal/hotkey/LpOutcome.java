package dev.signbridge.bridge.internal.hotkey;

import dev.signbridge.prepare.chainflip.NodeAssets;
import dev.signbridge.prepare.chainflip.lp.LpAssets;
import dev.signbridge.services.LpReceipt;
import dev.signbridge.verify.chainflip.lp.LpPool;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/**
 * The {@code reply} of a sent LP call, which is stored with its handle.
 *
 * @param extrinsic its hash, or its block and index
 * @param expiryBlock of the deposit's own chain
 */
record LpOutcome(
    String extrinsic,
    Optional<String> depositAddress,
    Optional<BigInteger> expiryBlock,
    Optional<String> egress,
    Optional<List<Update>> orders) {

  /** Sizes are base units of what a limit order offers, or a range order's liquidity. */
  record Update(
      String asset,
      String kind,
      BigInteger orderId,
      List<Integer> ticks,
      List<String> prices,
      BigInteger size,
      BigInteger change) {}

  static LpOutcome of(LpReceipt receipt) {
    return new LpOutcome(
        receipt.reference(),
        receipt.channel().map(LpReceipt.DepositChannel::address),
        receipt.channel().map(LpReceipt.DepositChannel::expiryBlock),
        receipt.egress(),
        Optional.of(receipt.updates().stream().map(LpOutcome::update).toList())
            .filter(updates -> !updates.isEmpty()));
  }

  private static Update update(LpReceipt.OrderUpdate update) {
    List<String> prices =
        NodeAssets.known(update.baseAsset()).map(LpPool::new).stream()
            .flatMap(
                pool -> update.ticks().stream().map(tick -> pool.priceAt(tick).toPlainString()))
            .toList();
    return new Update(
        LpAssets.nameOf(update.baseAsset()),
        update.kind(),
        update.id(),
        update.ticks(),
        prices,
        update.total(),
        update.change());
  }
}
