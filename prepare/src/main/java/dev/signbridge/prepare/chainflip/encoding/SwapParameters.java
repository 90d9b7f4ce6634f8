package dev.signbridge.prepare.chainflip.encoding;

import dev.signbridge.verify.chainflip.Affiliate;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import dev.signbridge.verify.chainflip.Chunks;
import java.util.List;
import java.util.Optional;

/**
 * What a vault swap says, whichever chain it comes from. Each encoder refuses what its format
 * cannot hold, with {@code invalid_argument}. The network's own limits are the review's concern.
 *
 * @param asset what the receiver gets
 * @param retryBlocks for how many State Chain blocks the swap is tried before it is refunded
 */
public record SwapParameters(
    ChainflipAsset asset,
    ChainflipAddress receiver,
    long retryBlocks,
    Optional<Integer> maxOracleSlippageBps,
    Optional<Chunks> chunks,
    int maxBoostFeeBps,
    int brokerFeeBps,
    List<Affiliate> affiliates,
    Optional<CrossChainMessage> message) {
  public SwapParameters {
    affiliates = List.copyOf(affiliates);
    if (receiver.chain() != asset.chain()) {
      throw new IllegalArgumentException("The receiver must be on the chain of " + asset);
    }
  }
}
