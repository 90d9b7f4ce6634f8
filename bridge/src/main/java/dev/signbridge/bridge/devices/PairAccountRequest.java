package dev.signbridge.bridge.devices;

import dev.signbridge.bridge.internal.catalogue.Argument;

/** The arguments of {@link DeviceTools#pairEvm} and {@link DeviceTools#pairTron}. */
public final class PairAccountRequest {
  static final String SHOW =
      "Store the account only once the user confirms its address on the Ledger.";

  @Argument(value = "Ledger Live's account number.", min = 0, max = 100, flag = "--account")
  int accountIndex;

  @Argument(SHOW)
  boolean show;

  public PairAccountRequest accountIndex(int accountIndex) {
    this.accountIndex = accountIndex;
    return this;
  }

  public PairAccountRequest show(boolean show) {
    this.show = show;
    return this;
  }
}
