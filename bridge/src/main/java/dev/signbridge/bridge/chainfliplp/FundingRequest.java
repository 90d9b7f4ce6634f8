package dev.signbridge.bridge.chainfliplp;

import dev.signbridge.bridge.internal.catalogue.Argument;
import org.jspecify.annotations.Nullable;

/** The arguments of {@link ChainflipLpTools#prepareFunding}. */
public final class FundingRequest {
  @Argument("In whole FLIP, such as 10.")
  final String amount;

  @Argument("The paired Ethereum address that pays. By default, account 0.")
  @Nullable String wallet;

  public FundingRequest(String amount) {
    this.amount = amount;
  }

  public FundingRequest wallet(String wallet) {
    this.wallet = wallet;
    return this;
  }
}
