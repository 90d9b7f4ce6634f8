package dev.signbridge.bridge.bitcoin;

import dev.signbridge.bridge.internal.catalogue.Argument;
import dev.signbridge.prepare.bitcoin.AccountScan;

/** The arguments of {@link BitcoinTools#pair}. */
public final class PairBitcoinRequest {
  @Argument(value = Wording.ACCOUNT, min = 0, max = 100, flag = "--account")
  int accountIndex;

  @Argument(value = Wording.GAP_LIMIT, min = 1, max = 100)
  int gapLimit = AccountScan.USUAL_GAP;

  @Argument(Wording.NETWORK)
  String network = "mainnet";

  @Argument("Store the account only once the user confirms its first segwit address on the Ledger.")
  boolean show;

  public PairBitcoinRequest accountIndex(int accountIndex) {
    this.accountIndex = accountIndex;
    return this;
  }

  public PairBitcoinRequest gapLimit(int gapLimit) {
    this.gapLimit = gapLimit;
    return this;
  }

  public PairBitcoinRequest network(String network) {
    this.network = network;
    return this;
  }

  public PairBitcoinRequest show(boolean show) {
    this.show = show;
    return this;
  }
}
