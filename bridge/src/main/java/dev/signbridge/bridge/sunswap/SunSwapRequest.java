package dev.signbridge.bridge.sunswap;

import dev.signbridge.bridge.internal.catalogue.Argument;
import dev.signbridge.bridge.internal.tron.TronArguments;
import dev.signbridge.prepare.Slippage;
import org.jspecify.annotations.Nullable;

/** The arguments of {@link SunSwapTools#prepareSwap}. */
public final class SunSwapRequest {
  private static final int DAY_SECONDS = 86_400;

  @Argument(TronArguments.FROM)
  @Nullable String wallet;

  @Argument("What to sell: TRX, a TRC-20 contract's address, or a main ticker such as USDT.")
  final String fromToken;

  @Argument("What to buy, in the same form.")
  final String toToken;

  @Argument("What to sell, in TRX or whole tokens.")
  final String amount;

  @Argument(
      value = "How far below the quote the minimum lies, where 50 is 0.5%.",
      min = 0,
      max = Slippage.MAX_BPS)
  int slippageBps = Slippage.DEFAULT_BPS;

  @Argument("Needed above 100 bps.")
  boolean acknowledgeHighSlippage;

  @Argument(value = "How long the swap stays valid.", min = 1, max = DAY_SECONDS)
  int deadlineSeconds = 1200;

  @Argument(value = TronArguments.DECIMALS, min = 0, max = TronArguments.MAX_DECIMALS)
  @Nullable Integer fromTokenDecimals;

  @Argument(value = TronArguments.DECIMALS, min = 0, max = TronArguments.MAX_DECIMALS)
  @Nullable Integer toTokenDecimals;

  @Argument(TronArguments.FEE_LIMIT)
  String feeLimitTrx = TronArguments.DEFAULT_FEE_LIMIT;

  public SunSwapRequest(String fromToken, String toToken, String amount) {
    this.fromToken = fromToken;
    this.toToken = toToken;
    this.amount = amount;
  }

  public SunSwapRequest wallet(String wallet) {
    this.wallet = wallet;
    return this;
  }

  public SunSwapRequest slippageBps(int slippageBps) {
    this.slippageBps = slippageBps;
    return this;
  }

  public SunSwapRequest acknowledgeHighSlippage(boolean acknowledgeHighSlippage) {
    this.acknowledgeHighSlippage = acknowledgeHighSlippage;
    return this;
  }

  public SunSwapRequest deadlineSeconds(int deadlineSeconds) {
    this.deadlineSeconds = deadlineSeconds;
    return this;
  }

  public SunSwapRequest fromTokenDecimals(int fromTokenDecimals) {
    this.fromTokenDecimals = fromTokenDecimals;
    return this;
  }

  public SunSwapRequest toTokenDecimals(int toTokenDecimals) {
    this.toTokenDecimals = toTokenDecimals;
    return this;
  }

  public SunSwapRequest feeLimitTrx(String feeLimitTrx) {
    this.feeLimitTrx = feeLimitTrx;
    return this;
  }
}
