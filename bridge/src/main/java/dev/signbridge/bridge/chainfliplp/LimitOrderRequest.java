package dev.signbridge.bridge.chainfliplp;

import dev.signbridge.bridge.internal.catalogue.Argument;
import org.jspecify.annotations.Nullable;

/** The arguments of {@link ChainflipLpTools#prepareLimitOrder}. */
public final class LimitOrderRequest {
  @Argument(LpArguments.POOL)
  final String asset;

  @Argument(
      value = "What is done with the asset.",
      choices = {"buy", "sell"})
  final String side;

  @Argument(LpArguments.ORDER_ID)
  final String orderId;

  @Argument("What is offered, in whole units: the asset for a sell, USDC for a buy.")
  final String amount;

  @Argument("USDC per whole coin. By default, the open order's.")
  @Nullable String price;

  @Argument(
      value = "Whether the size replaces the order's, is added or is taken out.",
      choices = {"set", "increase", "decrease"})
  String change = "set";

  @Argument(LpArguments.ANY_PRICE)
  boolean acknowledgeAnyPrice;

  public LimitOrderRequest(String asset, String side, String orderId, String amount) {
    this.asset = asset;
    this.side = side;
    this.orderId = orderId;
    this.amount = amount;
  }

  public LimitOrderRequest price(String price) {
    this.price = price;
    return this;
  }

  public LimitOrderRequest change(String change) {
    this.change = change;
    return this;
  }

  public LimitOrderRequest acknowledgeAnyPrice(boolean acknowledgeAnyPrice) {
    this.acknowledgeAnyPrice = acknowledgeAnyPrice;
    return this;
  }
}
