package dev.signbridge.bridge.uniswap;

import dev.signbridge.bridge.internal.catalogue.Argument;
import dev.signbridge.prepare.Slippage;
import dev.signbridge.verify.ticks.SqrtPrice;
import org.jspecify.annotations.Nullable;

/** The arguments of {@link UniswapTools#prepareRebalance}. */
public final class RebalanceRequest {
  @Argument("The position's NFT id, in digits.")
  final String tokenId;

  @Argument(
      value =
          "A multiple of the pool's spacing: 1, 10, 60 or 200 for the fee tiers 100, 500, 3000 and 10000.",
      min = SqrtPrice.MIN_TICK,
      max = SqrtPrice.MAX_TICK)
  final int newTickLower;

  @Argument(
      value = "Likewise, above newTickLower.",
      min = SqrtPrice.MIN_TICK,
      max = SqrtPrice.MAX_TICK)
  final int newTickUpper;

  @Argument("The paired address that owns it. By default, account 0.")
  @Nullable String wallet;

  @Argument("ethereum, arbitrum, polygon, base or optimism.")
  String chain = "ethereum";

  @Argument("Whether to burn the emptied NFT.")
  boolean burnOld = true;

  @Argument(
      value = "Applies to the close and again to the deposit, so about twice in all.",
      min = 0,
      max = Slippage.MAX_BPS)
  int slippageBps = Slippage.DEFAULT_BPS;

  @Argument("Needed above 100 bps.")
  boolean acknowledgeHighSlippage;

  @Argument(value = "Seconds from now in which it must be mined.", min = 60, max = 3600)
  int deadlineSec = 1200;

  @Argument("exact, unlimited, or whole tokens of each kind.")
  String approvalCap = "exact";

  public RebalanceRequest(String tokenId, int newTickLower, int newTickUpper) {
    this.tokenId = tokenId;
    this.newTickLower = newTickLower;
    this.newTickUpper = newTickUpper;
  }

  public RebalanceRequest wallet(String wallet) {
    this.wallet = wallet;
    return this;
  }

  public RebalanceRequest chain(String chain) {
    this.chain = chain;
    return this;
  }

  public RebalanceRequest burnOld(boolean burnOld) {
    this.burnOld = burnOld;
    return this;
  }

  public RebalanceRequest slippageBps(int slippageBps) {
    this.slippageBps = slippageBps;
    return this;
  }

  public RebalanceRequest acknowledgeHighSlippage(boolean acknowledgeHighSlippage) {
    this.acknowledgeHighSlippage = acknowledgeHighSlippage;
    return this;
  }

  public RebalanceRequest deadlineSec(int deadlineSec) {
    this.deadlineSec = deadlineSec;
    return this;
  }

  public RebalanceRequest approvalCap(String approvalCap) {
    this.approvalCap = approvalCap;
    return this;
  }
}
