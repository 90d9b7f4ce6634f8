package dev.signbridge.ledger.btc.internal.descriptor;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;

/** The two ways in which a policy is turned down. */
final class Faults {
  private Faults() {}

  static SignBridgeException invalid(String fault) {
    return new SignBridgeException(
        ErrorCode.INVALID_POLICY,
        "The wallet policy is not valid: %s.".formatted(fault),
        "Export the descriptor from the wallet again, or correct it. BIPs 379 and 388 give the rules.");
  }

  static SignBridgeException unsupported(String fault, String fix) {
    return new SignBridgeException(
        ErrorCode.UNSUPPORTED_POLICY,
        "The wallet policy cannot be used: %s.".formatted(fault),
        fix);
  }
}
