package dev.signbridge.verify.chainflip;

import dev.signbridge.base.Bytes;
import java.math.BigInteger;

/**
 * A cross-chain message: a call that Chainflip makes to the contract that it pays or refunds.
 *
 * @param additionalData the accounts of a call on Solana
 */
public record SwapMessage(Bytes message, BigInteger gasBudget, Bytes additionalData) {
  static final int MAX_SIZE = 15_000;
  static final int MAX_DATA_SIZE = 3_000;

  static SwapMessage read(ScaleReader in) {
    return new SwapMessage(in.byteString(MAX_SIZE), in.u128(), in.byteString(MAX_DATA_SIZE));
  }
}
