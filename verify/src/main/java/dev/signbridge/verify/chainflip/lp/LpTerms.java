package dev.signbridge.verify.chainflip.lp;

/**
 * The names in the {@code call} of an LP API request, beside those of {@code SwapTerms}. Amounts
 * are in base units, and prices in USDC for one whole coin. What a call leaves as it is, is absent.
 */
public final class LpTerms {
  public static final String PROTOCOL = "chainflip-lp";

  /** As in {@code bitcoin.BTC}. For an order it is the pool's base asset. */
  public static final String ASSET = "asset";

  /** {@code buy} or {@code sell}. */
  public static final String SIDE = "side";

  public static final String ORDER_ID = "orderId";

  /** {@code increase} or {@code decrease}. */
  public static final String CHANGE = "change";

  /** Of the asset that a limit order offers: USDC for a buy. */
  public static final String AMOUNT = "amount";

  public static final String PRICE = "price";
  public static final String TICK = "tick";
  public static final String MIN_PRICE = "minPrice";
  public static final String MAX_PRICE = "maxPrice";
  public static final String TICKS = "ticks";
  public static final String LIQUIDITY = "liquidity";
  public static final String MAX_BASE = "maxBase";
  public static final String MAX_USDC = "maxUsdc";
  public static final String MIN_BASE = "minBase";
  public static final String MIN_USDC = "minUsdc";

  private LpTerms() {}
}
