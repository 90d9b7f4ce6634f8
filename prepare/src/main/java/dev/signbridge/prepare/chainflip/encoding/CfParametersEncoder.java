package dev.signbridge.prepare.chainflip.encoding;

import dev.signbridge.base.Bytes;
import dev.signbridge.verify.chainflip.ChainflipChain;
import dev.signbridge.verify.chainflip.Chunks;

/** Writes the {@code cf_parameters} of a swap from an EVM chain, TRON or Solana. */
public final class CfParametersEncoder {
  private static final int MAX_AFFILIATES = 5;

  private CfParametersEncoder() {}

  /** Writes version 1, as the network does. */
  public static Bytes encode(SwapParameters swap, RefundTerms refund, StateChainAccount broker) {
    ScaleWriter out =
        start(1, swap, refund)
            .option(refund.message(), CfParametersEncoder::writeRefundMessage)
            .option(
                swap.maxOracleSlippageBps(),
                (writer, bps) -> writer.unsigned("The oracle slippage in bps", 16, bps));
    return finish(out, swap, broker);
  }

  /** Writes version 0, which has no oracle slippage and no message with a refund. */
  public static Bytes encodeV0(SwapParameters swap, RefundTerms refund, StateChainAccount broker) {
    if (swap.maxOracleSlippageBps().isPresent() || refund.message().isPresent()) {
      throw new IllegalArgumentException("Version 0 has no oracle slippage and no refund message");
    }
    return finish(start(0, swap, refund), swap, broker);
  }

  private static ScaleWriter start(int version, SwapParameters swap, RefundTerms refund) {
    if (refund.address().chain() == ChainflipChain.BITCOIN) {
      throw new IllegalArgumentException("A swap from Bitcoin has no cf_parameters");
    }
    ScaleWriter out = new ScaleWriter().tag(version);
    swap.message().ifPresent(message -> out.byteString(message.additionalData()));
    // No chain tag goes before the address: the network would take it for the first byte.
    return out.unsigned("The retry duration in blocks", 32, swap.retryBlocks())
        .raw(refund.address().bytes())
        .unsigned("The minimum price", 256, refund.minPriceX128());
  }

  private static Bytes finish(ScaleWriter out, SwapParameters swap, StateChainAccount broker) {
    return out.option(swap.chunks(), CfParametersEncoder::writeChunks)
        .unsigned("The boost fee in bps", 8, swap.maxBoostFeeBps())
        .raw(broker.bytes())
        .unsigned("The broker's fee in bps", 16, swap.brokerFeeBps())
        .affiliates(swap.affiliates(), MAX_AFFILIATES)
        .toBytes();
  }

  private static void writeRefundMessage(ScaleWriter out, CrossChainMessage message) {
    out.byteString(message.message())
        .unsigned("The gas budget", 128, message.gasBudget())
        .byteString(message.additionalData());
  }

  private static void writeChunks(ScaleWriter out, Chunks chunks) {
    out.unsigned("The number of chunks", 32, chunks.count())
        .unsigned("The chunk interval in blocks", 32, chunks.intervalBlocks());
  }
}
