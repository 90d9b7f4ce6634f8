package dev.signbridge.bridge.lifi;

import dev.signbridge.bridge.bitcoin.PreparedBitcoin;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.catalogue.Requests;
import dev.signbridge.bridge.internal.catalogue.Tool;

/**
 * Quotes and prepares swaps and bridges. Get one from {@link
 * dev.signbridge.bridge.SignBridge#lifi()}.
 */
public final class LifiTools {
  private static final String SWAP = "prepare_swap";

  private final Workspace workspace;

  /** Not API: only the bridge has a workspace. */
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

  @Tool(
      name = "get_swap_quote",
      effect = Tool.Effect.READS,
      description =
          "Quote what prepare_swap would give, with its costs and how far its route can be proven.",
      example =
          "--from-chain base --to-chain base --from-token USDC --to-token native --amount 100")
  public SwapQuote quote(SwapRequest request) {
    Requests.check(request);
    return new EvmSwaps(workspace, workspace.config()).quote(request);
  }

  @Tool(
      name = SWAP,
      effect = Tool.Effect.PREPARES,
      description =
          "Prepare a swap or bridge from an EVM chain through LI.FI. Approvals come first, and the swap is the last step under next: send each once the one before is mined.",
      example =
          "--from-chain ethereum --to-chain base --from-token USDC --to-token USDC --amount 100")
  public PreparedSwap prepareSwap(SwapRequest request) {
    Requests.check(request);
    return new EvmSwaps(workspace, workspace.config()).prepare(SWAP, request);
  }
}
