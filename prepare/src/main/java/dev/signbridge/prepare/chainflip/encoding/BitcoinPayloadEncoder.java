package dev.signbridge.prepare.chainflip.encoding;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import dev.signbridge.verify.chainflip.Chunks;
import java.math.BigInteger;

/** Writes the data that output 1 of a swap from Bitcoin pushes, without the script's opcodes. */
public final class BitcoinPayloadEncoder {
  private static final int MAX_AFFILIATES = 2;
  private static final int NO_ORACLE_LIMIT = 255;
  private static final Chunks AT_ONCE = new Chunks(1, 2);

  private BitcoinPayloadEncoder() {}

  /**
   * Writes version 1, as the network does.
   *
   * @param minimumOut see {@link MinimumPrices#forBitcoinPayload}
   */
  public static Bytes encode(SwapParameters swap, BigInteger minimumOut) {
    String name = "The oracle slippage in bps";
    swap.maxOracleSlippageBps()
        .ifPresent(bps -> ScaleWriter.requireWithin(name, bps, NO_ORACLE_LIMIT - 1));
    int slippage = swap.maxOracleSlippageBps().orElse(NO_ORACLE_LIMIT);
    return finish(start(1, swap, minimumOut).unsigned(name, 8, slippage), swap);
  }

  /** Writes version 0, which has no oracle slippage. */
  public static Bytes encodeV0(SwapParameters swap, BigInteger minimumOut) {
    if (swap.maxOracleSlippageBps().isPresent()) {
      throw new IllegalArgumentException("Version 0 has no oracle slippage");
    }
    return finish(start(0, swap, minimumOut), swap);
  }

  private static ScaleWriter start(int version, SwapParameters swap, BigInteger minimumOut) {
    if (swap.asset() == ChainflipAsset.BTC) {
      throw new SignBridgeException(
          ErrorCode.INVALID_ARGUMENT, "BTC cannot be swapped for BTC.", "Choose another asset.");
    }
    if (swap.message().isPresent()) {
      throw new SignBridgeException(
          ErrorCode.INVALID_ARGUMENT,
          "A swap from Bitcoin cannot carry a cross-chain message.",
          "Leave the message out.");
    }
    return new ScaleWriter()
        .tag(version)
        .tag(swap.asset().id())
        .raw(swap.receiver().bytes())
        .unsigned("The retry duration in blocks", 16, swap.retryBlocks())
        .unsigned("The minimum output", 128, minimumOut);
  }

  private static Bytes finish(ScaleWriter out, SwapParameters swap) {
    Chunks chunks = swap.chunks().orElse(AT_ONCE);
    return out.unsigned("The number of chunks", 16, chunks.count())
        .unsigned("The chunk interval in blocks", 16, chunks.intervalBlocks())
        .unsigned("The boost fee in bps", 8, swap.maxBoostFeeBps())
        .unsigned("The broker's fee in bps", 8, swap.brokerFeeBps())
        .affiliates(swap.affiliates(), MAX_AFFILIATES)
        .toBytes();
  }
}
