package dev.signbridge.psbt.internal;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;

/** Bytes that do not follow Bitcoin's wire encoding. */
public final class MalformedBytesException extends SignBridgeException {
  private static final long serialVersionUID = 1L;

  private final int position;
  private final String problem;

  public MalformedBytesException(int position, String problem) {
    super(
        ErrorCode.INVALID_TRANSACTION,
        "The Bitcoin transaction is malformed at byte %d: %s.".formatted(position, problem),
        "Get the raw transaction again, and check that it was copied whole.");
    this.position = position;
    this.problem = problem;
  }

  public int position() {
    return position;
  }

  public String problem() {
    return problem;
  }
}
