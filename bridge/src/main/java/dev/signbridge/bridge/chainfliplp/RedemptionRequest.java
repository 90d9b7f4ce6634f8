package dev.signbridge.bridge.chainfliplp;

import dev.signbridge.bridge.internal.catalogue.Argument;
import org.jspecify.annotations.Nullable;

/** The arguments of {@link ChainflipLpTools#prepareRedemption}. */
public final class RedemptionRequest {
  @Argument("The paired Ethereum address that pays the gas. By default, account 0.")
  @Nullable String wallet;

  public RedemptionRequest wallet(String wallet) {
    this.wallet = wallet;
    return this;
  }
}
