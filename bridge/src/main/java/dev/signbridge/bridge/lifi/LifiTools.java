package dev.signbridge.bridge.lifi;

import dev.signbridge.bridge.bitcoin.PreparedBitcoin;
import dev.signbridge.bridge.internal.catalogue.Requests;
import dev.signbridge.bridge.internal.catalogue.Tool;

import dev.signbridge.bridge.internal.Workspace;

/**
 * Quotes and prepares swaps and bridges. Get one from {@link
 * dev.signbridge.bridge.SignBridge#lifi()}.
 */
public final class LifiTools {
  private final Workspace workspace;

  public LifiTools(Workspace workspace) {
    this.workspace = workspace;
  }

  @Tool(
      name = BitcoinSwapper.TOOL,
      effect = Tool.Effect.PREPARES,
      description =
          "Prepare a swap of BTC to an EVM chain or Solana through LI.FI. Returns a review and a handle for send_transaction. The Ledger shows each output but not the receiver: tell the user if the review calls the route trusted.",
      example = "--wallet bc1q… --amount 0.01 --to-chain base --to-token native --to-address 0x…")
  public PreparedBitcoin prepareBitcoinSwap(BitcoinSwapRequest request) {
    Requests.check(request);
    return new BitcoinSwapper(workspace, request).prepare();
  }
}
