package dev.signbridge.bridge.chainfliplp;

import dev.signbridge.bridge.internal.catalogue.Argument;

/** The arguments of {@link ChainflipLpTools#prepareCloseOrder}. */
public final class CloseOrderRequest {
  @Argument(LpArguments.POOL)
  final String asset;

  @Argument(
      value = "A limit order's side, or range.",
      choices = {"buy", "sell", "range"})
  final String kind;

  @Argument("In digits.")
  final String orderId;

  public CloseOrderRequest(String asset, String kind, String orderId) {
    this.asset = asset;
    this.kind = kind;
    this.orderId = orderId;
  }
}
