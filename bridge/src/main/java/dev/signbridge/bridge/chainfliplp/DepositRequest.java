package dev.signbridge.bridge.chainfliplp;

import dev.signbridge.bridge.internal.catalogue.Argument;
import dev.signbridge.bridge.internal.tron.TronArguments;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The arguments of {@link ChainflipLpTools#prepareDeposit}. */
public final class DepositRequest {
  @Argument(LpArguments.ASSET)
  final String asset;

  @Argument("In whole coins or tokens, such as 0.5.")
  final String amount;

  @Argument(
      "The channel to pay. By default, the account's channel for this asset that stays open longest.")
  @Nullable String depositAddress;

  @Argument(
      "The paired address that pays. By default, account 0, and on Bitcoin all its segwit addresses.")
  @Nullable String wallet;

  @Argument(
      value = "On Bitcoin, the fee rate in sat/vB. By default, the estimate for the next block.",
      min = 0,
      max = 10_000,
      flag = "--fee-rate")
  @Nullable BigDecimal feeRateSatPerVb;

  @Argument("On Bitcoin, accept a fee that is far above the market or a large share of the amount.")
  boolean allowHighFee;

  @Argument("For a token on TRON, the most, in TRX, that the call's energy may be worth.")
  String feeLimitTrx = TronArguments.DEFAULT_FEE_LIMIT;

  public DepositRequest(String asset, String amount) {
    this.asset = asset;
    this.amount = amount;
  }

  public DepositRequest depositAddress(String depositAddress) {
    this.depositAddress = depositAddress;
    return this;
  }

  public DepositRequest wallet(String wallet) {
    this.wallet = wallet;
    return this;
  }

  public DepositRequest feeRateSatPerVb(BigDecimal feeRateSatPerVb) {
    this.feeRateSatPerVb = feeRateSatPerVb;
    return this;
  }

  public DepositRequest allowHighFee(boolean allowHighFee) {
    this.allowHighFee = allowHighFee;
    return this;
  }

  public DepositRequest feeLimitTrx(String feeLimitTrx) {
    this.feeLimitTrx = feeLimitTrx;
    return this;
  }
}
