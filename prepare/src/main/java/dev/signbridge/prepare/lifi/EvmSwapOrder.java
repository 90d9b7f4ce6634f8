package dev.signbridge.prepare.lifi;

import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.services.Lifi;
import dev.signbridge.verify.lifi.Diamond;
import java.math.BigInteger;
import java.util.Optional;

/**
 * What the user asks of a swap from an EVM chain.
 *
 * @param request the same in LI.FI's words
 * @param maxAmountIn the user's ceiling on the input that an exact output takes
 */
public record EvmSwapOrder(
    SwapEnd from,
    SwapEnd to,
    Lifi.Request request,
    boolean acknowledgesHighSlippage,
    Optional<BigInteger> maxAmountIn) {

  EvmSwapOrder withSlippage(int bps) {
    return new EvmSwapOrder(
        from, to, request.withSlippage(bps), acknowledgesHighSlippage, maxAmountIn);
  }

  EvmAddress diamond() {
    return Diamond.on(from.chain().restId()).orElseThrow();
  }
}
