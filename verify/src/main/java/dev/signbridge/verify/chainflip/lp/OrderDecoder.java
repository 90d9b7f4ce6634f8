package dev.signbridge.verify.chainflip.lp;

import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import dev.signbridge.verify.ticks.Amounts;
import java.math.BigInteger;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/** Reads the four calls on orders into terms, and says in a sentence what each does. */
record OrderDecoder(Review.Builder review, Map<String, String> terms) {
  private static final int AMOUNT_BITS = 128;
  private static final String DECREASE = "decrease";

  /** Reads a size from the member of this name. */
  private interface SizeReader<T> extends BiFunction<Members, String, T> {}

  private record RangeSize(String words, boolean isZero) {}

  String limit(Members params, boolean updates) {
    LpPool pool = pool(params);
    String side = params.oneOf("side", "buy", "sell");
    boolean sells = side.equals("sell");
    terms.put(LpTerms.SIDE, side);
    String order = order(params, side, pool);
    SizeReader<BigInteger> reader = (members, name) -> members.unsigned(name, AMOUNT_BITS);
    BigInteger amount =
        updates ? change(params, "amount_change", reader) : reader.apply(params, "sell_amount");
    terms.put(LpTerms.AMOUNT, amount.toString());
    Optional<String> price = Optional.empty();
    if (params.has("tick")) {
      int tick = params.tick("tick");
      price = Optional.of(pool.priceAt(tick).toPlainString());
      terms.put(LpTerms.PRICE, price.get());
      terms.put(LpTerms.TICK, Integer.toString(tick));
      if (!updates && amount.signum() > 0) {
        review.detail(
            "receivesIfFilled", pool.offered(!sells).format(pool.proceeds(sells, amount, tick)));
      }
    }
    String size = pool.offered(sells).format(amount);
    return sentence(
        order, size, amount.signum() == 0, price.map(at -> "at " + at + unit(pool)), updates);
  }

  String range(Members params, boolean updates) {
    LpPool pool = pool(params);
    String order = order(params, "range", pool);
    Optional<String> prices =
        params.has("tick_range")
            ? Optional.of(params.object("tick_range", range -> prices(range, pool)))
            : Optional.empty();
    SizeReader<RangeSize> reader =
        (members, name) -> members.object(name, size -> rangeSize(size, pool));
    RangeSize size = updates ? change(params, "size_change", reader) : reader.apply(params, "size");
    if (updates && prices.isPresent()) {
      review.add(
          new Notice(
              "moves-order",
              "If the order has another range, its funds move to this one with no minimum, and what does not fit returns to the free balance."));
    }
    if (terms.containsKey(LpTerms.LIQUIDITY) && !size.isZero() && !decreases()) {
      review.add(
          new Notice(
              "unbounded-amounts",
              "The call names liquidity, so the pool's price at that moment decides how much of each asset it takes."));
    }
    return sentence(order, size.words(), size.isZero(), prices, updates);
  }

  private String sentence(
      String order, String size, boolean isZero, Optional<String> prices, boolean updates) {
    if (!updates) {
      return isZero
          ? "Closes " + order
          : "Sets %s to %s, %s".formatted(order, size, prices.orElse("with no change of price"));
    }
    String resize = decreases() ? "Takes %s out of %s" : "Adds %s to %s";
    return (isZero ? "Keeps the size of " + order : resize.formatted(size, order))
        + prices.map(at -> ", and places all of it " + at).orElse("");
  }

  private LpPool pool(Members params) {
    ChainflipAsset base = params.asset("base_asset");
    Members.require(params.asset("quote_asset") == ChainflipAsset.USDC, "quote_asset");
    Members.require(base != ChainflipAsset.USDC, "base_asset");
    params.requireFinality();
    terms.put(LpTerms.ASSET, LpPool.nameOf(base));
    return new LpPool(base);
  }

  private String order(Members params, String kind, LpPool pool) {
    BigInteger id = params.unsigned("id", 64);
    terms.put(LpTerms.ORDER_ID, id.toString());
    return "%s order %d of %s".formatted(kind, id, LpPool.nameOf(pool.base()));
  }

  private <T> T change(Members params, String name, SizeReader<T> reader) {
    return params.object(
        name,
        change -> {
          String direction = change.has(DECREASE) ? DECREASE : "increase";
          terms.put(LpTerms.CHANGE, direction);
          return reader.apply(change, direction);
        });
  }

  private boolean decreases() {
    return DECREASE.equals(terms.get(LpTerms.CHANGE));
  }

  private String prices(Members range, LpPool pool) {
    int start = range.tick("start");
    int end = range.tick("end");
    Members.require(start < end, "tick_range");
    String low = pool.priceAt(start).toPlainString();
    String high = pool.priceAt(end).toPlainString();
    terms.put(LpTerms.MIN_PRICE, low);
    terms.put(LpTerms.MAX_PRICE, high);
    terms.put(LpTerms.TICKS, start + " to " + end);
    return "from %s to %s%s".formatted(low, high, unit(pool));
  }

  private RangeSize rangeSize(Members size, LpPool pool) {
    if (size.has("Liquidity")) {
      BigInteger liquidity =
          size.object("Liquidity", named -> named.unsigned("liquidity", AMOUNT_BITS));
      terms.put(LpTerms.LIQUIDITY, liquidity.toString());
      return new RangeSize("a liquidity of " + liquidity, liquidity.signum() == 0);
    }
    return size.object(
        "AssetAmounts",
        bounds -> {
          Amounts most =
              bounds.object("maximum", pair -> amounts(pair, LpTerms.MAX_BASE, LpTerms.MAX_USDC));
          Amounts least =
              bounds.object("minimum", pair -> amounts(pair, LpTerms.MIN_BASE, LpTerms.MIN_USDC));
          Members.require(least.beyond(most).isZero(), "minimum");
          review.detail("atLeast", pool.format(least));
          return new RangeSize("at most " + pool.format(most), most.isZero());
        });
  }

  private Amounts amounts(Members pair, String baseTerm, String quoteTerm) {
    Amounts amounts =
        new Amounts(pair.unsigned("base", AMOUNT_BITS), pair.unsigned("quote", AMOUNT_BITS));
    terms.put(baseTerm, amounts.amount0().toString());
    terms.put(quoteTerm, amounts.amount1().toString());
    return amounts;
  }

  private static String unit(LpPool pool) {
    return " USDC per " + pool.base().asset().symbol();
  }
}
