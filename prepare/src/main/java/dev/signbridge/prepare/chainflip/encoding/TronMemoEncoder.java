package dev.signbridge.prepare.chainflip.encoding;

import dev.signbridge.base.Bytes;
import dev.signbridge.verify.chainflip.ChainflipChain;

/** Writes the memo that makes a swap of a TRX or USDT transfer to Chainflip's Vault on TRON. */
public final class TronMemoEncoder {
  private TronMemoEncoder() {}

  /** Wraps what {@link CfParametersEncoder} wrote for the same swap. */
  public static Bytes encode(SwapParameters swap, Bytes cfParameters) {
    ChainflipChain chain = swap.asset().chain();
    // The address is an enum that counts from 0, where chain ids count from 1.
    ScaleWriter out = new ScaleWriter().tag(swap.asset().id()).tag(chain.id() - 1);
    if (chain == ChainflipChain.BITCOIN) {
      out.byteString(swap.receiver().bytes());
    } else {
      out.raw(swap.receiver().bytes());
    }
    return out.option(swap.message(), TronMemoEncoder::writeMessage)
        .byteString(cfParameters)
        .toBytes();
  }

  private static void writeMessage(ScaleWriter out, CrossChainMessage message) {
    out.unsigned("The gas budget", 128, message.gasBudget()).byteString(message.message());
  }
}
