package dev.signbridge.bridge.chainfliplp;

import dev.signbridge.bridge.internal.catalogue.Argument;
import org.jspecify.annotations.Nullable;

/** The arguments of {@link ChainflipLpTools#prepareWithdraw}. */
public final class WithdrawRequest {
  @Argument(LpArguments.ASSET)
  final String asset;

  @Argument("In whole coins or tokens, before the fee, or max.")
  final String amount;

  @Argument(LpArguments.ADDRESS)
  @Nullable String to;

  public WithdrawRequest(String asset, String amount) {
    this.asset = asset;
    this.amount = amount;
  }

  public WithdrawRequest to(String to) {
    this.to = to;
    return this;
  }
}
