package dev.signbridge.bridge.chainfliplp;

import dev.signbridge.bridge.internal.catalogue.Argument;

/** The arguments of {@link ChainflipLpTools#prepareDepositAddress}. */
public final class DepositAddressRequest {
  @Argument(LpArguments.ASSET)
  final String asset;

  @Argument(value = "The most to pay for credit before full confirmation.", min = 0, max = 255)
  int boostFeeBps;

  public DepositAddressRequest(String asset) {
    this.asset = asset;
  }

  public DepositAddressRequest boostFeeBps(int boostFeeBps) {
    this.boostFeeBps = boostFeeBps;
    return this;
  }
}
