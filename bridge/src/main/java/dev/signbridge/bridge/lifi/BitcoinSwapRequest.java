package dev.signbridge.bridge.lifi;

import dev.signbridge.bridge.internal.catalogue.Argument;
import dev.signbridge.prepare.Slippage;

/** The arguments of {@link LifiTools#prepareBitcoinSwap}. */
public final class BitcoinSwapRequest {
  @Argument("The paired segwit or taproot address that pays, and gets the change and any refund.")
  final String wallet;

  @Argument("An EVM chain or solana.")
  final String toChain;

  @Argument("The token's contract or mint, or native.")
  final String toToken;

  @Argument("Who is paid on that chain.")
  final String toAddress;

  @Argument("BTC, with LI.FI's fee and without the miner's. Not max.")
  final String amount;

  @Argument(value = "In basis points.", min = 1, max = Slippage.MAX_BPS)
  int slippageBps = Slippage.DEFAULT_BPS;

  @Argument("Needed above 100 bps. Ask the user first.")
  boolean acknowledgeHighSlippage;

  public BitcoinSwapRequest(
      String wallet, String toChain, String toToken, String toAddress, String amount) {
    this.wallet = wallet;
    this.toChain = toChain;
    this.toToken = toToken;
    this.toAddress = toAddress;
    this.amount = amount;
  }

  public BitcoinSwapRequest slippageBps(int slippageBps) {
    this.slippageBps = slippageBps;
    return this;
  }

  public BitcoinSwapRequest acknowledgeHighSlippage(boolean acknowledgeHighSlippage) {
    this.acknowledgeHighSlippage = acknowledgeHighSlippage;
    return this;
  }
}
