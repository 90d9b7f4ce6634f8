package dev.signbridge.prepare.chainflip.lp;

import dev.signbridge.services.Chainflip;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.chainflip.lp.LpTerms;
import java.math.BigInteger;
import java.util.Optional;

/** Builds calls on limit orders. A sell's price is rounded up to a tick, and a buy's down. */
public record LimitOrders(LpSources sources) {
  /**
   * Builds a call that sets or changes an order.
   *
   * @param amount of the asset that is offered; setting 0 closes the order
   * @param price empty keeps the open order's
   */
  public LpCall build(OrderKey key, Change change, BigInteger amount, Optional<Price> price) {
    boolean sells = key.kind() == OrderKey.Kind.SELL;
    Asset offered = key.offered().asset();
    CallBuilder call = key.call(change).claimAmount(LpTerms.AMOUNT, amount, offered);
    if (change == Change.SET) {
      call.params().put("sell_amount", CallBuilder.hex(amount));
    } else {
      call.params().putObject("amount_change").put(change.id(), CallBuilder.hex(amount));
    }
    Optional<Integer> tick = price.map(sells ? Price::tickUp : Price::tickDown);
    tick.ifPresent(at -> call.params().put("tick", at));
    price.ifPresentOrElse(
        asked -> call.claimPrice(LpTerms.PRICE, asked, sells), () -> call.claim(LpTerms.PRICE, ""));

    boolean isZero = amount.signum() == 0;
    change.requireEffect(isZero, price.isPresent());
    Optional<Chainflip.LimitOrder> open =
        sources.existing(
            call,
            key,
            price.isEmpty() || change == Change.DECREASE || (isZero && change != Change.SET),
            orders ->
                (sells ? orders.asks() : orders.bids())
                    .stream().filter(order -> order.id().equals(key.id())).findFirst(),
            order ->
                "%s at %s USDC"
                    .formatted(
                        offered.format(order.sellAmount()),
                        key.pool().priceAt(order.tick()).toPlainString()));
    if (!(isZero && change == Change.SET)) {
      showPoolPrice(call, key);
    }
    if (change != Change.DECREASE) {
      BigInteger freed =
          open.filter(order -> change == Change.SET)
              .map(Chainflip.LimitOrder::sellAmount)
              .orElse(BigInteger.ZERO);
      sources.noteShortfall(call, key.offered(), amount.subtract(freed));
    }
    return call.build(change.describe(key, offered.format(amount), isZero));
  }

  private void showPoolPrice(CallBuilder call, OrderKey key) {
    boolean sells = key.kind() == OrderKey.Kind.SELL;
    sources
        .advice(call, "The pool's price", node -> Quotes.ask(node, key.base()))
        .ifPresent(
            quotes ->
                call.trust(
                    "pool-price",
                    "The node says that the pool now %s at %s USDC."
                        .formatted(sells ? "buys" : "sells", quotes.best(sells).toPlainString())));
  }
}
