package dev.signbridge.prepare.bitcoin;

import dev.signbridge.prepare.Slippage;
import dev.signbridge.services.Lifi;
import java.math.BigInteger;
import java.util.Optional;

/**
 * What a swap from Bitcoin is to do.
 *
 * @param source the one address that pays, and that gets the change and any refund
 * @param sats the deposit and LI.FI's fee together
 * @param toChain SignBridge's name for it, and {@code toChainId} is LI.FI's id
 * @param toToken a contract or mint in its usual spelling; empty for the chain's coin
 */
public record SwapOrder(
    OwnAddress source,
    long sats,
    String toChain,
    long toChainId,
    Optional<String> toToken,
    String receiver,
    Slippage slippage) {
  Lifi.Request request() {
    return Lifi.Request.exactIn(
        new Lifi.End(Lifi.BITCOIN, Lifi.coinOf(Lifi.BITCOIN), source.text()),
        new Lifi.End(toChainId, toToken.orElse(Lifi.coinOf(toChainId)), receiver),
        BigInteger.valueOf(sats),
        slippage.bps());
  }
}
