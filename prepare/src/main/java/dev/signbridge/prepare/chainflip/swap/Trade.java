package dev.signbridge.prepare.chainflip.swap;

import dev.signbridge.prepare.chainflip.encoding.CrossChainMessage;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import dev.signbridge.verify.chainflip.ChainflipChain;
import dev.signbridge.verify.chainflip.Chunks;
import java.math.BigInteger;
import java.util.Optional;

/**
 * What a swap is to do, apart from its amount and its addresses.
 *
 * @param retryBlocks for how many State Chain blocks the price is awaited
 * @param chunks empty for a swap that is made at once
 */
public record Trade(
    ChainflipAsset from,
    ChainflipAsset to,
    Protection protection,
    long retryBlocks,
    Optional<Integer> oracleSlippageBps,
    Optional<Chunks> chunks,
    int boostFeeBps,
    Optional<CrossChainMessage> message) {

  boolean isFromBitcoin() {
    return from.chain() == ChainflipChain.BITCOIN;
  }

  long chunkCount() {
    return chunks.map(Chunks::count).orElse(1L);
  }

  long chunkInterval() {
    return chunks.map(Chunks::intervalBlocks).orElse(0L);
  }

  String sold(BigInteger amount) {
    return from.asset().format(amount);
  }

  String bought(BigInteger amount) {
    return to.asset().format(amount);
  }
}
