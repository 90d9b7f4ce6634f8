package dev.signbridge.bridge.chainflip;

import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.catalogue.Requests;
import dev.signbridge.bridge.internal.catalogue.Tool;

/**
 * Quotes and prepares Chainflip swaps. Get one from {@link
 * dev.signbridge.bridge.SignBridge#chainflip()}.
 */
public final class ChainflipTools {
  private final Workspace workspace;

  /** Not API: only the bridge has a workspace. */
  public ChainflipTools(Workspace workspace) {
    this.workspace = workspace;
  }

  @Tool(
      name = "get_chainflip_quote",
      effect = Tool.Effect.READS,
      description =
          "Ask Chainflip's node what a swap would pay out, with each fee and the minimum. It takes the arguments of prepare_chainflip_swap, and needs no pairing.",
      example =
          "--from-chain bitcoin --from-token BTC --to-chain ethereum --to-token USDC --amount 0.01")
  public ChainflipQuote quote(ChainflipSwapRequest request) {
    Requests.check(request);
    return new VaultSwaps(workspace, request).quote();
  }

  @Tool(
      name = VaultSwaps.TOOL,
      effect = Tool.Effect.PREPARES,
      description =
          "Prepare a swap straight through Chainflip's vault, from Bitcoin, Ethereum, Arbitrum or TRON. Returns a review and a handle, after those of any approval. Below the minimum it is refunded to the payer. The Ledger shows a Bitcoin deposit and its memo, and on other chains only a hash.",
      example =
          "--from-chain bitcoin --from-token BTC --to-chain ethereum --to-token USDC --amount 0.01")
  public PreparedChainflipSwap prepareSwap(ChainflipSwapRequest request) {
    Requests.check(request);
    return new VaultSwaps(workspace, request).prepare();
  }

  @Tool(
      name = "get_chainflip_boost_estimate",
      effect = Tool.Effect.READS,
      description =
          "Estimate whether Chainflip would boost a deposit, so that it is swapped before full confirmation. Gives the reason if not, the boost fee, and what reaches the swap after boost and ingress fees. It needs no pairing.",
      example = "--amount 0.01")
  public BoostReport boostEstimate(BoostRequest request) {
    Requests.check(request);
    return new BoostReports(workspace.config().services(), request).report();
  }
}
