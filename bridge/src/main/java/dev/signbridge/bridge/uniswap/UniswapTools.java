package dev.signbridge.bridge.uniswap;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.bridge.evm.PreparedEvm;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.catalogue.Requests;
import dev.signbridge.bridge.internal.catalogue.Tool;
import dev.signbridge.bridge.internal.evm.EvmPayer;
import dev.signbridge.prepare.Slippage;
import dev.signbridge.prepare.uniswap.Position;
import dev.signbridge.prepare.uniswap.Rebalance;
import dev.signbridge.verify.Call;
import dev.signbridge.verify.ticks.TickRange;
import java.math.BigInteger;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Manages Uniswap V3 positions. Get one from {@link dev.signbridge.bridge.SignBridge#uniswap()}.
 */
public final class UniswapTools {
  private static final String REBALANCE = "prepare_uniswap_v3_rebalance";

  /** Any number of this many digits fits in 256 bits. */
  private static final Pattern TOKEN_ID = Pattern.compile("[0-9]{1,77}");

  private final Workspace workspace;

  /** Not API: only the bridge has a workspace. */
  public UniswapTools(Workspace workspace) {
    this.workspace = workspace;
  }

  @Tool(
      name = REBALANCE,
      effect = Tool.Effect.PREPARES,
      description =
          "Prepare moving a Uniswap V3 position to new ticks in one multicall. It does not swap: fees and what the range cannot use stay in the wallet. Approvals come first, each with the following step under next.",
      example = "--token-id 12345 --new-tick-lower 199020 --new-tick-upper 201000")
  public PreparedRebalance prepareRebalance(RebalanceRequest request) {
    Requests.check(request);
    Rebalance.Order order = order(request);
    EvmPayer payer = EvmPayer.of(workspace, workspace.config(), request.chain, request.wallet);
    Rebalance rebalance = new Rebalance(payer.wallet(), order);
    PreparedEvm first =
        payer.issue(
            REBALANCE,
            EvmPayer.Party.SELF,
            reservations -> rebalance.plan(request.approvalCap, reservations),
            review -> decoded(review.call().orElseThrow(), rebalance.outcome().old(), order));
    return PreparedRebalance.of(first, rebalance.outcome());
  }

  private Rebalance.Order order(RebalanceRequest request) {
    String tokenId = request.tokenId.strip();
    if (!TOKEN_ID.matcher(tokenId).matches()) {
      throw new SignBridgeException(
          ErrorCode.INVALID_ARGUMENT,
          SafeText.quote(tokenId, 80) + " is not a token id.",
          "Give the number of the position's NFT, in digits only.");
    }
    if (request.newTickLower >= request.newTickUpper) {
      throw new SignBridgeException(
          ErrorCode.INVALID_POSITION,
          "The lower tick, %d, is not below the upper one, %d."
              .formatted(request.newTickLower, request.newTickUpper),
          "Check whether the two were swapped.");
    }
    return new Rebalance.Order(
        new BigInteger(tokenId),
        new TickRange(request.newTickLower, request.newTickUpper),
        request.burnOld,
        Slippage.of(request.slippageBps, request.acknowledgeHighSlippage),
        BigInteger.valueOf(workspace.now().getEpochSecond() + request.deadlineSec));
  }

  private static PreparedEvm.Decoded decoded(Call call, Position old, Rebalance.Order order) {
    Map<String, String> args = new LinkedHashMap<>();
    args.put("innerCalls", Integer.toString(order.steps().size()));
    args.put("steps", String.join(", ", order.steps()));
    args.put("oldRange", old.range().toString());
    args.put("newRange", order.range().toString());
    args.put("slippageBps", Integer.toString(order.slippage().bps()));
    return new PreparedEvm.Decoded(call.function(), Collections.unmodifiableMap(args));
  }
}
