package dev.signbridge.ledger.eth.typed;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;

/** The reasons for which typed data is not read. */
final class Faults {
  private Faults() {}

  static SignBridgeException at(String path, String problem) {
    return new SignBridgeException(
        ErrorCode.INVALID_TYPED_DATA,
        "In the typed data, %s %s.".formatted(SafeText.quote(path, 120), problem),
        "Correct that, or have the request made again.");
  }

  static SignBridgeException beyond(int limit, String what) {
    return new SignBridgeException(
        ErrorCode.INPUT_TOO_LARGE,
        "The typed data has more than %d %s.".formatted(limit, what),
        "Have it split into smaller requests.");
  }
}
