package dev.signbridge.testsupport;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** The pools of a {@link ChainflipStandIn}. Swaps go at a fixed rate, whatever their size. */
public final class ChainflipMarket {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final String USDC = "Ethereum.USDC";
  private static final int RUNTIME_ERROR = -32603;

  private record Rate(BigInteger in, BigInteger out) {}

  private final ObjectNode environment;
  private final Map<List<String>, Rate> rates = new ConcurrentHashMap<>();
  private final Map<String, BigInteger> prices = new ConcurrentHashMap<>();
  private final Map<List<String>, ObjectNode> orders = new ConcurrentHashMap<>();
  private final Map<String, ObjectNode> boostPools = new ConcurrentHashMap<>();
  private final Map<String, ObjectNode> lendingPools = new ConcurrentHashMap<>();
  private final Map<String, ObjectNode> boostDetails = new ConcurrentHashMap<>();

  ChainflipMarket(ObjectNode environment) {
    this.environment = environment;
  }

  /** Makes {@code in} base units buy {@code out}, before fees. */
  public ChainflipMarket rate(String from, String to, BigInteger in, BigInteger out) {
    rates.put(List.of(from, to), new Rate(in, out));
    return this;
  }

  public ChainflipMarket price(String base, BigInteger sqrtPriceX96) {
    prices.put(base, sqrtPriceX96);
    return this;
  }

  /**
   * Places a limit order.
   *
   * @param side {@code asks} or {@code bids}
   */
  public ChainflipMarket limitOrder(
      String base, String account, String side, long id, int tick, BigInteger amount) {
    order(orders(base, account).withArray("/limit_orders/" + side), account, id)
        .put("tick", tick)
        .put("sell_amount", ChainflipJson.hex(amount))
        .put("fees_earned", "0x0")
        .put("original_sell_amount", ChainflipJson.hex(amount));
    return this;
  }

  public ChainflipMarket rangeOrder(
      String base, String account, long id, int start, int end, BigInteger liquidity) {
    ObjectNode order =
        order(orders(base, account).withArray("/range_orders"), account, id)
            .put("liquidity", liquidity);
    order.putObject("range").put("start", start).put("end", end);
    order.putObject("fees_earned").put("base", "0x0").put("quote", "0x0");
    return this;
  }

  public ChainflipMarket boostPool(String asset, int tier, long available) {
    boostPools.put(
        asset + tier,
        ChainflipJson.asset(asset).put("tier", tier).put("available_amount", hex(available)));
    return this;
  }

  /** Fills a boost pool with what each of these accounts holds. */
  public ChainflipMarket boostPool(String asset, int tier, Map<String, Long> boosters) {
    ObjectNode pool = ChainflipJson.asset(asset).put("fee_tier", tier);
    pool.putArray("deposits_pending_finalization");
    pool.putArray("pending_withdrawals");
    ArrayNode amounts = pool.putArray("available_amounts");
    boosters.forEach(
        (account, held) -> amounts.addObject().put("account_id", account).put("amount", hex(held)));
    boostDetails.put(asset + tier, pool);
    return boostPool(asset, tier, boosters.values().stream().mapToLong(Long::longValue).sum());
  }

  public ChainflipMarket lendingPool(String asset, long total, long available, int capPpm) {
    ObjectNode pool =
        NODES
            .objectNode()
            .put("total_amount", hex(total))
            .put("available_amount", hex(available))
            .put("utilisation_rate", total == 0 ? 0 : (total - available) * 1_000_000 / total)
            .put("utilisation_cap", capPpm)
            .put("current_interest_rate", 80_000)
            .put("origination_fee", 100)
            .put("liquidation_fee", 500);
    pool.putObject("interest_rate_curve")
        .put("interest_at_zero_utilisation", 20_000)
        .put("junction_utilisation", 900_000)
        .put("interest_at_junction_utilisation", 80_000)
        .put("interest_at_max_utilisation", 500_000);
    lendingPools.put(asset, pool.set("asset", ChainflipJson.asset(asset)));
    return this;
  }

  Map<String, Function<JsonNode, Object>> methods() {
    return Map.of(
        "cf_swap_rate_v3",
        this::swapRate,
        "cf_available_pools",
        params ->
            prices.keySet().stream()
                .sorted()
                .map(
                    base ->
                        Map.of(
                            "base", ChainflipJson.asset(base), "quote", ChainflipJson.asset(USDC)))
                .toList(),
        "cf_pool_price_v2",
        this::poolPrice,
        "cf_pool_orders",
        params -> orders(base(params), params.path(2).asText()),
        "cf_boost_pool_details",
        params ->
            boostDetails.values().stream()
                .filter(
                    pool ->
                        ChainflipJson.assetName(pool)
                            .equals(ChainflipJson.assetName(params.path(0))))
                .toList(),
        "cf_boost_pools_depth",
        params -> boostPools.values(),
        "cf_lending_pools",
        params ->
            Stream.ofNullable(lendingPools.get(ChainflipJson.assetName(params.path(0)))).toList());
  }

  /** The network and the broker take their shares in USDC; here a swap's output stands for it. */
  private JsonNode swapRate(JsonNode params) {
    String from = ChainflipJson.assetName(params.path(0));
    String to = ChainflipJson.assetName(params.path(1));
    Rate rate = rates.get(List.of(from, to));
    if (rate == null) {
      throw new ChainflipStandIn.Refusal(RUNTIME_ERROR, "DispatchError: InsufficientLiquidity");
    }
    boolean isVaultSwap = params.path(6).toString().contains("IngressDepositChannel");
    BigInteger ingress =
        isVaultSwap && !from.equals("Bitcoin.BTC")
            ? BigInteger.ZERO
            : setting("/ingress_egress/ingress_fees", from);
    BigInteger egress = setting("/ingress_egress/egress_fees", to);
    BigInteger gross =
        ChainflipJson.amount(params.path(2))
            .subtract(ingress)
            .multiply(rate.out())
            .divide(rate.in());
    BigInteger network =
        gross
            .multiply(setting("/swapping/network_fees/regular_network_fee/rates", from))
            .divide(BigInteger.valueOf(1_000_000));
    BigInteger commission =
        gross
            .subtract(network)
            .multiply(params.path(3).bigIntegerValue())
            .divide(BigInteger.valueOf(10_000));
    BigInteger output = gross.subtract(network).subtract(commission).subtract(egress);
    ObjectNode reply =
        NODES
            .objectNode()
            .putNull("intermediary")
            .put("output", ChainflipJson.hex(output.max(BigInteger.ZERO)));
    reply.set("ingress_fee", fee(from, ingress));
    reply.set("network_fee", fee(USDC, network));
    reply.set("broker_commission", fee(USDC, commission));
    return reply.set("egress_fee", fee(to, egress));
  }

  private JsonNode poolPrice(JsonNode params) {
    BigInteger price = prices.get(base(params));
    if (price == null) {
      throw new ChainflipStandIn.Refusal(RUNTIME_ERROR, "DispatchError: PoolDoesNotExist");
    }
    ObjectNode reply = NODES.objectNode();
    Stream.of("sell", "buy", "range_order")
        .forEach(side -> reply.put(side, ChainflipJson.hex(price)));
    reply.set("base_asset", params.path(0));
    return reply.set("quote_asset", params.path(1));
  }

  private ObjectNode orders(String base, String account) {
    return orders.computeIfAbsent(
        List.of(base, account),
        key -> {
          ObjectNode none = NODES.objectNode();
          Stream.of("/limit_orders/asks", "/limit_orders/bids", "/range_orders")
              .forEach(none::withArray);
          return none;
        });
  }

  private BigInteger setting(String pointer, String asset) {
    return ChainflipJson.amount(environment.at(pointer + "/" + asset.replace('.', '/')));
  }

  private static String base(JsonNode params) {
    if (!ChainflipJson.assetName(params.path(1)).equals(USDC)) {
      throw new ChainflipStandIn.Refusal(RUNTIME_ERROR, "DispatchError: PoolDoesNotExist");
    }
    return ChainflipJson.assetName(params.path(0));
  }

  private static ObjectNode order(ArrayNode list, String account, long id) {
    return list.addObject().put("lp", account).put("id", hex(id));
  }

  private static ObjectNode fee(String asset, BigInteger amount) {
    return ChainflipJson.asset(asset).put("amount", ChainflipJson.hex(amount));
  }

  private static String hex(long amount) {
    return ChainflipJson.hex(BigInteger.valueOf(amount));
  }
}
