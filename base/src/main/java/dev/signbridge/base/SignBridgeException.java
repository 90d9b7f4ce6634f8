package dev.signbridge.base;

import dev.signbridge.base.internal.SafeText;
import org.jspecify.annotations.Nullable;

/**
 * Every failure that SignBridge reports: a stable code, what happened, and what to do next.
 *
 * <p>Messages may quote outside text, so control characters in them are escaped.
 */
public class SignBridgeException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final ErrorCode code;
  private final String fix;

  public SignBridgeException(ErrorCode code, String message, String fix) {
    this(code, message, fix, null);
  }

  public SignBridgeException(
      ErrorCode code, String message, String fix, @Nullable Throwable cause) {
    super(SafeText.escape(message), cause);
    this.code = code;
    this.fix = SafeText.escape(fix);
  }

  /** Reports an interrupted wait, and sets the thread's interrupt flag again. */
  public static SignBridgeException interrupted(@Nullable Throwable cause) {
    Thread.currentThread().interrupt();
    return new SignBridgeException(
        ErrorCode.INTERRUPTED,
        "The operation was interrupted.",
        "If the Ledger still shows a request, reject it there.",
        cause);
  }

  /** Returns the kind of failure, which stays the same when the message is reworded. */
  public ErrorCode code() {
    return code;
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }

  /** Returns what the user can do about it. */
  public String fix() {
    return fix;
  }
}
