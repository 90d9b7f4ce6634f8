package dev.signbridge.prepare.chainflip.encoding;

import java.math.BigInteger;
import java.util.Optional;

/**
 * Below which price a swap is refunded, and to whom.
 *
 * @param address on the source chain
 * @param minPriceX128 see {@link MinimumPrices}
 * @param message a call that comes with the refund
 */
public record RefundTerms(
    ChainflipAddress address, BigInteger minPriceX128, Optional<CrossChainMessage> message) {
  public RefundTerms(ChainflipAddress address, BigInteger minPriceX128) {
    this(address, minPriceX128, Optional.empty());
  }
}
