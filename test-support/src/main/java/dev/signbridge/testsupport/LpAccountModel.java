package dev.signbridge.testsupport;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One account in the pallets {@code cf-lp} and {@code cf-pools}, with their errors. Nobody trades
 * in its pools, and its root prices are decimals, so an amount can differ from the network's in the
 * last digits.
 */
final class LpAccountModel {
  static final String QUOTE = "Ethereum.USDC";
  private static final MathContext DIGITS = new MathContext(60);
  private static final int MAX_TICK = 887_272;
  private static final String POOLS = "LiquidityPools";

  /**
   * @param kind {@code buy}, {@code sell} or {@code range}, each of which has ids of its own
   */
  record Key(String base, String kind, BigInteger id) {
    boolean isRange() {
      return kind.equals("range");
    }
  }

  sealed interface Size {}

  /** An amount to sell, or liquidity. */
  record Exactly(BigInteger size) implements Size {}

  /** Amounts of the base and the quote asset. */
  record Between(List<BigInteger> minimum, List<BigInteger> maximum) implements Size {}

  private record Order(List<Integer> ticks, BigInteger size) {}

  private final Map<String, String> refundAddresses = new HashMap<>();
  private final Map<String, BigInteger> balances = new HashMap<>();
  private final Map<String, Integer> pools = new HashMap<>();
  private final Map<Key, Order> orders = new LinkedHashMap<>();
  private boolean registered;

  static LpJson.Failure noPool() {
    return error(POOLS, "PoolDoesNotExist", "The specified exchange pool does not exist.");
  }

  /** A failed extrinsic changes nothing, so the stand-in keeps a copy to go back to. */
  LpAccountModel copy() {
    LpAccountModel copy = new LpAccountModel();
    copy.refundAddresses.putAll(refundAddresses);
    copy.balances.putAll(balances);
    copy.pools.putAll(pools);
    copy.orders.putAll(orders);
    copy.registered = registered;
    return copy;
  }

  Map<String, BigInteger> balances() {
    return Map.copyOf(balances);
  }

  Optional<String> refundAddress(String chain) {
    return Optional.ofNullable(refundAddresses.get(chain));
  }

  void pool(String asset, int tick) {
    pools.put(asset, tick);
  }

  void credit(String asset, BigInteger amount) {
    if (balances.merge(asset, amount, BigInteger::add).signum() < 0) {
      throw error("AssetBalances", "InsufficientBalance", "The user does not have enough funds.");
    }
  }

  void register() {
    if (registered) {
      throw inDryRun(
          error(
              "AccountRoles",
              "AccountRoleAlreadyRegistered",
              "The account already has a registered role."));
    }
    registered = true;
  }

  void refundTo(String chain, String address) {
    requireRole();
    refundAddresses.put(chain, address);
  }

  void openChannel(String chain) {
    try {
      requireRefundAddress("LiquidityProvider", chain);
    } catch (LpJson.Failure failure) {
      throw inDryRun(failure);
    }
  }

  void withdraw(String asset, BigInteger amount) {
    if (amount.signum() == 0) {
      throw new LpJson.Failure(-32020, "Withdrawal amount must be greater than 0");
    }
    requireRole();
    credit(asset, amount.negate());
  }

  ArrayNode set(Key key, List<Integer> given, Size size) {
    List<Integer> ticks = ticksOf(key, given);
    ArrayNode events = LpJson.object().arrayNode();
    Order old = orders.get(key);
    if (old != null) {
      change(key, old.ticks(), old.size().negate(), events);
    }
    BigInteger total = sizeOf(key, ticks, size);
    if (total.signum() == 0
        && size instanceof Between between
        && between.maximum().stream().anyMatch(most -> most.signum() > 0)) {
      throw error(POOLS, "InvalidSize", "The range order size is invalid.");
    }
    change(key, ticks, total, events);
    return events;
  }

  ArrayNode update(Key key, List<Integer> given, boolean increases, Size size) {
    List<Integer> ticks = ticksOf(key, given);
    ArrayNode events = LpJson.object().arrayNode();
    Order old = orders.get(key);
    if (old != null && !old.ticks().equals(ticks)) {
      List<BigInteger> freed = change(key, old.ticks(), old.size().negate(), events);
      Size moved =
          key.isRange()
              ? new Between(List.of(BigInteger.ZERO, BigInteger.ZERO), freed)
              : new Exactly(old.size());
      change(key, ticks, sizeOf(key, ticks, moved), events);
    }
    BigInteger by = sizeOf(key, ticks, size);
    if (!orders.containsKey(key) && (!increases || by.signum() == 0)) {
      throw error(POOLS, "OrderDoesNotExist", "The user's order does not exist.");
    }
    change(key, ticks, increases ? by : by.min(held(key)).negate(), events);
    return events;
  }

  JsonNode poolOrders(String asset) {
    ObjectNode pool = LpJson.object();
    Map<String, ArrayNode> lists =
        Map.of(
            "sell", pool.withArray("/limit_orders/asks"),
            "buy", pool.withArray("/limit_orders/bids"),
            "range", pool.withArray("/range_orders"));
    orders.forEach(
        (key, order) -> {
          if (key.base().equals(asset)) {
            Objects.requireNonNull(lists.get(key.kind())).add(listed(key, order));
          }
        });
    return pool;
  }

  private static ObjectNode listed(Key key, Order order) {
    ObjectNode json =
        LpJson.object().put("lp", ChainflipLpStandIn.ACCOUNT).put("id", LpJson.hex(key.id()));
    if (key.isRange()) {
      json.set("range", range(order.ticks()));
      return json.put("liquidity", order.size())
          .set("fees_earned", pair(List.of(BigInteger.ZERO, BigInteger.ZERO)));
    }
    return json.put("tick", order.ticks().get(0))
        .put("sell_amount", LpJson.hex(order.size()))
        .put("fees_earned", "0x0")
        .put("original_sell_amount", LpJson.hex(order.size()));
  }

  private List<Integer> ticksOf(Key key, List<Integer> given) {
    requireRefundAddress("AssetBalances", LpJson.chainOf(key.base()));
    requireRefundAddress("AssetBalances", LpJson.chainOf(QUOTE));
    if (!pools.containsKey(key.base())) {
      throw noPool();
    }
    if (given.stream().anyMatch(tick -> tick < -MAX_TICK || tick > MAX_TICK)
        || (given.size() == 2 && given.get(0) >= given.get(1))) {
      throw key.isRange()
          ? error(POOLS, "InvalidTickRange", "The Upper or Lower tick is invalid.")
          : error(POOLS, "InvalidTick", "The tick is invalid.");
    }
    if (!given.isEmpty()) {
      return given;
    }
    return Optional.ofNullable(orders.get(key))
        .orElseThrow(
            () ->
                error(
                    POOLS,
                    "UnspecifiedOrderPrice",
                    "For previously unused order ids, you must specific a tick"))
        .ticks();
  }

  private BigInteger sizeOf(Key key, List<Integer> ticks, Size size) {
    if (!(size instanceof Between between)) {
      return ((Exactly) size).size();
    }
    List<BigDecimal> each = perUnit(key, ticks);
    BigInteger liquidity =
        Stream.of(0, 1)
            .filter(i -> each.get(i).signum() > 0)
            .map(
                i ->
                    new BigDecimal(between.maximum().get(i))
                        .divide(each.get(i), 0, RoundingMode.DOWN)
                        .toBigInteger())
            .min(BigInteger::compareTo)
            .orElseThrow();
    List<BigInteger> held = amounts(key, ticks, liquidity, RoundingMode.DOWN);
    if (Stream.of(0, 1).anyMatch(i -> held.get(i).compareTo(between.minimum().get(i)) < 0)) {
      throw error(
          POOLS,
          "AssetRatioUnachievable",
          "There are no amounts between the specified maximum and minimum");
    }
    return liquidity;
  }

  /** Moves funds between the balances and an order, and returns how much of each asset. */
  private List<BigInteger> change(Key key, List<Integer> ticks, BigInteger by, ArrayNode events) {
    boolean grows = by.signum() > 0;
    List<BigInteger> moved =
        amounts(key, ticks, by.abs(), grows ? RoundingMode.UP : RoundingMode.DOWN);
    if (by.signum() == 0) {
      return moved;
    }
    credit(key.base(), grows ? moved.get(0).negate() : moved.get(0));
    credit(QUOTE, grows ? moved.get(1).negate() : moved.get(1));
    BigInteger total = held(key).add(by);
    orders.compute(key, (same, old) -> total.signum() == 0 ? null : new Order(ticks, total));
    ObjectNode event = events.addObject().put("id", LpJson.hex(key.id()));
    event
        .<ObjectNode>set("base_asset", LpJson.asset(key.base()))
        .set("quote_asset", LpJson.asset(QUOTE));
    String direction = grows ? "increase" : "decrease";
    if (key.isRange()) {
      event.put("liquidity_total", LpJson.hex(total)).set("tick_range", range(ticks));
      event.set("collected_fees", pair(List.of(BigInteger.ZERO, BigInteger.ZERO)));
      event
          .putObject("size_change")
          .putObject(direction)
          .put("liquidity", LpJson.hex(by.abs()))
          .set("amounts", pair(moved));
    } else {
      event
          .put("side", key.kind())
          .put("tick", ticks.get(0))
          .put("sell_amount_total", LpJson.hex(total))
          .put("collected_fees", "0x0")
          .put("bought_amount", "0x0")
          .putObject("sell_amount_change")
          .put(direction, LpJson.hex(by.abs()));
    }
    return moved;
  }

  private BigInteger held(Key key) {
    return Optional.ofNullable(orders.get(key)).map(Order::size).orElse(BigInteger.ZERO);
  }

  private List<BigInteger> amounts(
      Key key, List<Integer> ticks, BigInteger size, RoundingMode rounding) {
    return perUnit(key, ticks).stream()
        .map(each -> each.multiply(new BigDecimal(size)).setScale(0, rounding).toBigInteger())
        .toList();
  }

  /** Returns the base and quote amounts in one unit of an order's size. */
  private List<BigDecimal> perUnit(Key key, List<Integer> ticks) {
    if (!key.isRange()) {
      return key.kind().equals("sell")
          ? List.of(BigDecimal.ONE, BigDecimal.ZERO)
          : List.of(BigDecimal.ZERO, BigDecimal.ONE);
    }
    BigDecimal low = root(ticks.get(0));
    BigDecimal high = root(ticks.get(1));
    BigDecimal now = root(Objects.requireNonNull(pools.get(key.base()))).max(low).min(high);
    return List.of(high.subtract(now).divide(now.multiply(high), DIGITS), now.subtract(low));
  }

  private static BigDecimal root(int tick) {
    return new BigDecimal("1.0001").pow(tick, DIGITS).sqrt(DIGITS);
  }

  private static ObjectNode range(List<Integer> ticks) {
    return LpJson.object().put("start", ticks.get(0)).put("end", ticks.get(1));
  }

  private static ObjectNode pair(List<BigInteger> amounts) {
    return LpJson.object()
        .put("base", LpJson.hex(amounts.get(0)))
        .put("quote", LpJson.hex(amounts.get(1)));
  }

  private void requireRole() {
    if (!registered) {
      throw new LpJson.Failure(-32020, "BadOrigin");
    }
  }

  private void requireRefundAddress(String pallet, String chain) {
    requireRole();
    if (!refundAddresses.containsKey(chain)) {
      throw error(
          pallet,
          "NoLiquidityRefundAddressRegistered",
          "No liquidity refund address is registered");
    }
  }

  private static LpJson.Failure error(String pallet, String name, String text) {
    return new LpJson.Failure(
        -32020, "Module error ‘%s‘ from pallet ‘%s‘: ‘%s‘".formatted(name, pallet, text));
  }

  private static LpJson.Failure inDryRun(LpJson.Failure failure) {
    return new LpJson.Failure(-32020, "The transaction failed: " + failure.getMessage());
  }
}
