package dev.signbridge.bridge.chainfliplp;

import dev.signbridge.bridge.internal.catalogue.Argument;
import org.jspecify.annotations.Nullable;

/** The arguments of {@link ChainflipLpTools#prepareRefundAddress}. */
public final class RefundAddressRequest {
  @Argument("bitcoin, ethereum, arbitrum, tron, solana, assethub or bsc.")
  final String chain;

  @Argument(LpArguments.ADDRESS)
  @Nullable String address;

  public RefundAddressRequest(String chain) {
    this.chain = chain;
  }

  public RefundAddressRequest address(String address) {
    this.address = address;
    return this;
  }
}
