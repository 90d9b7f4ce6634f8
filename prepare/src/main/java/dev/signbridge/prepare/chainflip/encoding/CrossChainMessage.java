package dev.signbridge.prepare.chainflip.encoding;

import dev.signbridge.base.Bytes;
import java.math.BigInteger;

/**
 * A call that Chainflip makes to the contract that it pays.
 *
 * @param gasBudget in the gas or compute units of that contract's chain
 * @param additionalData the accounts of a call on Solana; empty elsewhere
 */
public record CrossChainMessage(Bytes message, BigInteger gasBudget, Bytes additionalData) {
  public CrossChainMessage {
    ScaleWriter.requireWithin("The message's size in bytes", message.size(), 15_000);
    ScaleWriter.requireWithin(
        "The size of the message's additional data", additionalData.size(), 3_000);
    ScaleWriter.requireWithin(
        "The message's gas budget",
        gasBudget,
        BigInteger.ONE.shiftLeft(128).subtract(BigInteger.ONE));
  }
}
