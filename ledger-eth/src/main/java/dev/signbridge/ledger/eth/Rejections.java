package dev.signbridge.ledger.eth;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import java.math.BigInteger;

/** The reasons for which a transaction is not read, whichever form it came in. */
final class Rejections {
  private Rejections() {}

  static SignBridgeException invalid(String message) {
    return new SignBridgeException(
        ErrorCode.INVALID_TRANSACTION,
        message,
        "Correct that, or export the unsigned transaction from your wallet again.");
  }

  static SignBridgeException alreadySigned() {
    return new SignBridgeException(
        ErrorCode.ALREADY_SIGNED,
        "This EVM transaction is already signed.",
        "Broadcast it as it is, or export the unsigned transaction to sign it afresh.");
  }

  static SignBridgeException unsupportedType(String type) {
    return new SignBridgeException(
        ErrorCode.UNSUPPORTED_TRANSACTION,
        "SignBridge does not sign EVM transactions of type %s.".formatted(type),
        "Use a legacy, EIP-2930, EIP-1559 or EIP-7702 transaction. Blobs (type 3) need another signer.");
  }

  static SignBridgeException noChainId() {
    return new SignBridgeException(
        ErrorCode.UNSUPPORTED_TRANSACTION,
        "This EVM transaction has no chain id, so its signature could be replayed on every chain.",
        "Have it made again with a chain id (EIP-155).");
  }

  /** EIP-2294 keeps chain ids below 2^63, and the app misreads or refuses much longer ones. */
  static long requireChainId(BigInteger chainId) {
    if (chainId.bitLength() >= Long.SIZE) {
      throw new SignBridgeException(
          ErrorCode.UNSUPPORTED_TRANSACTION,
          "The chain id %s is 2^63 or more, beyond what a Ledger shows reliably."
              .formatted(chainId),
          "Check the chain id against the network's own documents.");
    }
    return chainId.longValue();
  }
}
