package dev.signbridge.bridge.bitcoin;

import dev.signbridge.bridge.internal.catalogue.Argument;
import dev.signbridge.prepare.bitcoin.AccountScan;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The arguments of {@link BitcoinTools#prepareBump}. */
public final class BumpRequest {
  @Argument(value = "The unconfirmed transaction to replace.", positional = true)
  final String txid;

  @Argument(value = "The new fee rate in sat/vB.", min = 0, max = 10_000, flag = "--fee-rate")
  final BigDecimal newFeeRate;

  @Argument(
      "Any address of the account that sent it. Without it, the account is found from the inputs.")
  @Nullable String wallet;

  @Argument(
      value =
          "The output, counted from 0, that is to get less and so pay the higher fee. A payment of max needs none.",
      min = 0,
      max = 511)
  @Nullable Integer reduceOutput;

  @Argument(Wording.HIGH_FEE)
  boolean allowHighFee;

  @Argument(Wording.NETWORK)
  String network = "mainnet";

  @Argument(value = Wording.GAP_LIMIT, min = 1, max = 100)
  int gapLimit = AccountScan.USUAL_GAP;

  public BumpRequest(String txid, BigDecimal newFeeRate) {
    this.txid = txid;
    this.newFeeRate = newFeeRate;
  }

  public BumpRequest wallet(String wallet) {
    this.wallet = wallet;
    return this;
  }

  public BumpRequest reduceOutput(int reduceOutput) {
    this.reduceOutput = reduceOutput;
    return this;
  }

  public BumpRequest allowHighFee(boolean allowHighFee) {
    this.allowHighFee = allowHighFee;
    return this;
  }

  public BumpRequest network(String network) {
    this.network = network;
    return this;
  }

  public BumpRequest gapLimit(int gapLimit) {
    this.gapLimit = gapLimit;
    return this;
  }
}
