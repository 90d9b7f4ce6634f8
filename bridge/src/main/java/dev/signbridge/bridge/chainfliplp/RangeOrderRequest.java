package dev.signbridge.bridge.chainfliplp;

import dev.signbridge.bridge.internal.catalogue.Argument;
import dev.signbridge.prepare.Slippage;
import org.jspecify.annotations.Nullable;

/** The arguments of {@link ChainflipLpTools#prepareRangeOrder}. */
public final class RangeOrderRequest {
  @Argument(LpArguments.POOL)
  final String asset;

  @Argument(LpArguments.ORDER_ID)
  final String orderId;

  @Argument("USDC per whole coin. By default, the open order's.")
  @Nullable String minPrice;

  @Argument("Likewise.")
  @Nullable String maxPrice;

  @Argument("The most of the asset, in whole units. By default, what usdcAmount needs.")
  @Nullable String baseAmount;

  @Argument("The most USDC. By default, what baseAmount needs.")
  @Nullable String usdcAmount;

  @Argument("An exact size, in place of amounts.")
  @Nullable String liquidity;

  @Argument(
      value = "Whether the size replaces the order's, is added or is taken out.",
      choices = {"set", "increase", "decrease"})
  String change = "set";

  @Argument(value = "How far the pool's price may move.", min = 0, max = Slippage.MAX_BPS)
  int slippageBps = Slippage.DEFAULT_BPS;

  @Argument("Needed above 100 bps.")
  boolean acknowledgeHighSlippage;

  @Argument(LpArguments.ANY_PRICE)
  boolean acknowledgeAnyPrice;

  public RangeOrderRequest(String asset, String orderId) {
    this.asset = asset;
    this.orderId = orderId;
  }

  public RangeOrderRequest minPrice(String minPrice) {
    this.minPrice = minPrice;
    return this;
  }

  public RangeOrderRequest maxPrice(String maxPrice) {
    this.maxPrice = maxPrice;
    return this;
  }

  public RangeOrderRequest baseAmount(String baseAmount) {
    this.baseAmount = baseAmount;
    return this;
  }

  public RangeOrderRequest usdcAmount(String usdcAmount) {
    this.usdcAmount = usdcAmount;
    return this;
  }

  public RangeOrderRequest liquidity(String liquidity) {
    this.liquidity = liquidity;
    return this;
  }

  public RangeOrderRequest change(String change) {
    this.change = change;
    return this;
  }

  public RangeOrderRequest slippageBps(int slippageBps) {
    this.slippageBps = slippageBps;
    return this;
  }

  public RangeOrderRequest acknowledgeHighSlippage(boolean acknowledgeHighSlippage) {
    this.acknowledgeHighSlippage = acknowledgeHighSlippage;
    return this;
  }

  public RangeOrderRequest acknowledgeAnyPrice(boolean acknowledgeAnyPrice) {
    this.acknowledgeAnyPrice = acknowledgeAnyPrice;
    return this;
  }
}
