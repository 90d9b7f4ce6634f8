package dev.signbridge.services;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import dev.signbridge.base.internal.Json;
import java.math.BigInteger;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Asks a node about the pools that swap, and those that lend to boost a deposit. */
public final class ChainflipPools {
  private static final long MILLION = 1_000_000;
  private static final int MAX_BPS = 9_999;

  private final JsonRpc rpc;

  ChainflipPools(JsonRpc rpc) {
    this.rpc = rpc;
  }

  /**
   * Simulates a vault swap, without boost.
   *
   * @param commissionBps of the broker and its affiliates together
   * @param chunks 1 for no DCA, and then {@code interval} plays no part
   */
  public Chainflip.SwapRate swapRate(
      Chainflip.AssetId from,
      Chainflip.AssetId to,
      BigInteger amount,
      int commissionBps,
      long chunks,
      long interval) {
    return swapRate(from, to, amount, commissionBps, chunks, interval, Optional.empty());
  }

  /** The same, with the egress fee of a cross-chain message if there is one. */
  public Chainflip.SwapRate swapRate(
      Chainflip.AssetId from,
      Chainflip.AssetId to,
      BigInteger amount,
      int commissionBps,
      long chunks,
      long interval,
      Optional<ChainflipEncoding.Message> message) {
    ChainflipValue rate =
        ChainflipValue.ask(
            rpc,
            "cf_swap_rate_v3",
            json(from),
            json(to),
            hex(amount),
            commissionBps,
            dca(chunks, interval),
            message.map(ChainflipPools::ccmData).orElse(NullNode.getInstance()),
            // With the channel's ingress fee left out, the node charges a vault swap's.
            List.of("IngressDepositChannel"));
    Chainflip.SwapRate read =
        new Chainflip.SwapRate(
            rate.field("output").amount(),
            fee(rate.field("ingress_fee")),
            fee(rate.field("network_fee")),
            fee(rate.field("broker_commission")),
            fee(rate.field("egress_fee")));
    rate.require(read.ingressFee().asset().equals(from) && read.egressFee().asset().equals(to));
    return read;
  }

  /** Returns the assets that have a pool. */
  public List<Chainflip.AssetId> bases() {
    return ChainflipValue.ask(rpc, "cf_available_pools").items().stream()
        .map(pool -> pool.field("base").asset())
        .toList();
  }

  public Chainflip.PoolPrice price(Chainflip.AssetId base) {
    ChainflipValue price =
        ChainflipValue.ask(rpc, "cf_pool_price_v2", json(base), json(Chainflip.AssetId.USDC));
    price.require(price.field("base_asset").asset().equals(base));
    return new Chainflip.PoolPrice(
        price.optional("sell").map(ChainflipValue::amount),
        price.optional("buy").map(ChainflipValue::amount),
        price.field("range_order").amount());
  }

  /** Returns one account's open orders in a pool. */
  public Chainflip.Orders orders(Chainflip.AssetId base, String account) {
    ChainflipValue orders =
        ChainflipValue.ask(
            rpc, "cf_pool_orders", json(base), json(Chainflip.AssetId.USDC), account);
    ChainflipValue limits = orders.field("limit_orders");
    return new Chainflip.Orders(
        limits.field("asks").items().stream().map(ChainflipPools::limitOrder).toList(),
        limits.field("bids").items().stream().map(ChainflipPools::limitOrder).toList(),
        orders.field("range_orders").items().stream().map(ChainflipPools::rangeOrder).toList());
  }

  /** Returns the asset's boost pools, cheapest first. They leave out what lenders offer. */
  public List<Chainflip.BoostPool> boostPools(Chainflip.AssetId asset) {
    return ChainflipValue.ask(rpc, "cf_boost_pools_depth").items().stream()
        .filter(pool -> pool.asset().equals(asset))
        .map(
            pool ->
                new Chainflip.BoostPool(
                    (int) pool.field("tier").count(MAX_BPS),
                    pool.field("available_amount").amount()))
        .sorted(Comparator.comparingInt(Chainflip.BoostPool::feeBps))
        .toList();
  }

  /** Returns what each account has free in one boost pool. */
  public Map<String, BigInteger> boosters(Chainflip.AssetId asset, int feeBps) {
    Map<String, BigInteger> boosters = new LinkedHashMap<>();
    ChainflipValue.ask(rpc, "cf_boost_pool_details", json(asset)).items().stream()
        .filter(pool -> pool.asset().equals(asset) && pool.field("fee_tier").u32() == feeBps)
        .flatMap(pool -> pool.field("available_amounts").items().stream())
        .forEach(
            held -> boosters.put(held.field("account_id").word(), held.field("amount").amount()));
    boosters.values().removeIf(amount -> amount.signum() == 0);
    return Collections.unmodifiableMap(boosters);
  }

  public Chainflip.BoostSettings boostSettings() {
    return new ChainflipStorage(rpc).boostSettings();
  }

  /** Returns nothing if the asset has no lending pool, or the node is older than lending. */
  public Optional<Chainflip.LendingPool> lendingPool(Chainflip.AssetId asset) {
    JsonRpc.Reply reply = rpc.ask("cf_lending_pools", json(asset));
    if (reply.lacksMethod()) {
      return Optional.empty();
    }
    return ChainflipValue.of(rpc, reply).items().stream()
        .filter(pool -> pool.field("asset").asset().equals(asset))
        .findFirst()
        .map(
            pool ->
                new Chainflip.LendingPool(
                    pool.field("total_amount").amount(),
                    pool.field("available_amount").amount(),
                    pool.optional("utilisation_cap")
                        .map(cap -> cap.count(MILLION))
                        .orElse(MILLION)));
  }

  private static Chainflip.Amount fee(ChainflipValue fee) {
    return new Chainflip.Amount(fee.asset(), fee.field("amount").amount());
  }

  private static Chainflip.LimitOrder limitOrder(ChainflipValue order) {
    return new Chainflip.LimitOrder(
        order.field("lp").word(),
        order.field("id").amount(),
        order.field("tick").tick(),
        order.field("sell_amount").amount(),
        order.field("original_sell_amount").amount());
  }

  private static Chainflip.RangeOrder rangeOrder(ChainflipValue order) {
    ChainflipValue fees = order.field("fees_earned");
    ChainflipValue range = order.field("range");
    range.require(range.field("start").tick() < range.field("end").tick());
    return new Chainflip.RangeOrder(
        order.field("lp").word(),
        order.field("id").amount(),
        range.field("start").tick(),
        range.field("end").tick(),
        order.field("liquidity").amount(),
        new Chainflip.Pair(fees.field("base").amount(), fees.field("quote").amount()));
  }

  static JsonNode json(Chainflip.AssetId asset) {
    return Json.object().put("chain", asset.chain()).put("asset", asset.asset());
  }

  static String hex(BigInteger amount) {
    return "0x" + amount.toString(16);
  }

  static JsonNode dca(long chunks, long interval) {
    return chunks == 1
        ? NullNode.getInstance()
        : Json.object().put("number_of_chunks", chunks).put("chunk_interval", interval);
  }

  private static JsonNode ccmData(ChainflipEncoding.Message message) {
    return Json.object()
        .put("gas_budget", message.gasBudget())
        .put("message_length", message.message().size());
  }
}
