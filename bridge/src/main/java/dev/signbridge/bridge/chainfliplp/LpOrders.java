package dev.signbridge.bridge.chainfliplp;

import dev.signbridge.prepare.chainflip.NodeAssets;
import dev.signbridge.prepare.chainflip.encoding.StateChainAccount;
import dev.signbridge.services.Chainflip;
import dev.signbridge.services.ChainflipPools;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import dev.signbridge.verify.chainflip.lp.LpPool;
import dev.signbridge.verify.ticks.Amounts;
import dev.signbridge.verify.ticks.SqrtPrice;
import dev.signbridge.verify.ticks.TickRange;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** An account's open orders, on a node's word. Prices are in USDC for one whole coin. */
public record LpOrders(String account, List<Pool> pools) {
  /**
   * A pool in which the account has orders, or that was asked for.
   *
   * @param price of its range orders
   */
  public record Pool(
      String asset, String price, List<Limit> limitOrders, List<Range> rangeOrders) {}

  /**
   * A limit order.
   *
   * @param amount what is still on offer, in base units
   * @param originalAmount what was on offer when it was last changed
   */
  public record Limit(
      String side,
      BigInteger orderId,
      String price,
      int tick,
      BigInteger amount,
      BigInteger originalAmount,
      String formatted) {}

  /** A range order, with the base units that it holds at the pool's price and has earned so far. */
  public record Range(
      BigInteger orderId,
      String minPrice,
      String maxPrice,
      List<Integer> ticks,
      BigInteger liquidity,
      BigInteger base,
      BigInteger usdc,
      BigInteger earnedBase,
      BigInteger earnedUsdc,
      String formatted) {}

  static LpOrders read(
      ChainflipPools node, StateChainAccount account, Optional<ChainflipAsset> only) {
    List<ChainflipAsset> bases =
        only.map(List::of)
            .orElseGet(
                () ->
                    node.bases().stream()
                        .flatMap(id -> NodeAssets.known(id).stream())
                        .distinct()
                        .toList());
    List<Pool> pools = new ArrayList<>();
    for (ChainflipAsset base : bases) {
      Chainflip.Orders orders = node.orders(NodeAssets.id(base), account.toString());
      if (only.isPresent()
          || !Stream.of(orders.asks(), orders.bids(), orders.ranges()).allMatch(List::isEmpty)) {
        pools.add(
            pool(
                new LpPool(base),
                new SqrtPrice(node.price(NodeAssets.id(base)).rangeOrders()),
                orders));
      }
    }
    return new LpOrders(account.toString(), List.copyOf(pools));
  }

  private static Pool pool(LpPool pool, SqrtPrice price, Chainflip.Orders orders) {
    return new Pool(
        LpPool.nameOf(pool.base()),
        pool.priceAt(price).toPlainString(),
        Stream.concat(
                orders.asks().stream().map(ask -> limit(pool, true, ask)),
                orders.bids().stream().map(bid -> limit(pool, false, bid)))
            .toList(),
        orders.ranges().stream().map(order -> range(pool, price, order)).toList());
  }

  private static Limit limit(LpPool pool, boolean sells, Chainflip.LimitOrder order) {
    return new Limit(
        sells ? "sell" : "buy",
        order.id(),
        pool.priceAt(order.tick()).toPlainString(),
        order.tick(),
        order.sellAmount(),
        order.originalSellAmount(),
        pool.offered(sells).format(order.sellAmount()));
  }

  private static Range range(LpPool pool, SqrtPrice price, Chainflip.RangeOrder order) {
    Amounts held =
        new TickRange(order.startTick(), order.endTick()).withdrawal(order.liquidity(), price);
    return new Range(
        order.id(),
        pool.priceAt(order.startTick()).toPlainString(),
        pool.priceAt(order.endTick()).toPlainString(),
        List.of(order.startTick(), order.endTick()),
        order.liquidity(),
        held.amount0(),
        held.amount1(),
        order.fees().base(),
        order.fees().quote(),
        pool.format(held));
  }
}
