package dev.signbridge.bridge.chainfliplp;

import dev.signbridge.bridge.internal.catalogue.Argument;
import org.jspecify.annotations.Nullable;

/** The arguments of {@link ChainflipLpTools#orders}. */
public final class OrdersRequest {
  @Argument("Only this asset's pool.")
  @Nullable String asset;

  @Argument("Starts with cF. By default, the one in the settings.")
  @Nullable String account;

  public OrdersRequest asset(String asset) {
    this.asset = asset;
    return this;
  }

  public OrdersRequest account(String account) {
    this.account = account;
    return this;
  }
}
