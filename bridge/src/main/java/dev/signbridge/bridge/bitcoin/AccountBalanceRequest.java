package dev.signbridge.bridge.bitcoin;

import dev.signbridge.bridge.internal.catalogue.Argument;
import dev.signbridge.prepare.bitcoin.AccountScan;

/** The arguments of {@link BitcoinTools#accountBalance}. */
public final class AccountBalanceRequest {
  @Argument(value = Wording.ACCOUNT, min = 0, max = 100, flag = "--account")
  int accountIndex;

  @Argument(Wording.NETWORK)
  String network = "mainnet";

  @Argument(value = Wording.GAP_LIMIT, min = 1, max = 100)
  int gapLimit = AccountScan.USUAL_GAP;

  public AccountBalanceRequest accountIndex(int accountIndex) {
    this.accountIndex = accountIndex;
    return this;
  }

  public AccountBalanceRequest network(String network) {
    this.network = network;
    return this;
  }

  public AccountBalanceRequest gapLimit(int gapLimit) {
    this.gapLimit = gapLimit;
    return this;
  }
}
