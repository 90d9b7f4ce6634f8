package dev.signbridge.base;

import java.util.Locale;

/** Why an operation failed. Programs may rely on {@link #id()} and {@link #exitStatus()}. */
public enum ErrorCode {
  /** A fault in SignBridge itself. */
  INTERNAL_ERROR(1),

  USAGE(2),
  UNKNOWN_ARGUMENT(2),
  MISSING_ARGUMENT(2),
  INVALID_ARGUMENT(2),
  CONFLICTING_ARGUMENTS(2),
  INVALID_AMOUNT(2),
  AMOUNT_TOO_PRECISE(2),
  WRONG_NETWORK(2),
  UNKNOWN_CHAIN(2),
  UNKNOWN_TOKEN(2),
  INVALID_POSITION(2),
  HANDLE_UNKNOWN(2),
  UNREADABLE_INPUT(2),
  INPUT_TOO_LARGE(2),
  UNKNOWN_FORMAT(2),
  INVALID_PSBT(2),
  INVALID_TRANSACTION(2),
  UNSUPPORTED_TRANSACTION(2),
  ALREADY_SIGNED(2),
  INVALID_PATH(2),
  INVALID_ADDRESS(2),
  INVALID_CONFIG(2),
  NOT_PAIRED(2),
  OUTPUT_NOT_WRITABLE(2),
  STORAGE_FAILED(2),
  STORAGE_TOO_NEW(2),

  REVIEW_FAILED(3),
  REFUSED_BY_RULES(3),
  INSUFFICIENT_FUNDS(3),
  DUST(3),
  FEE_TOO_HIGH(3),
  FEE_TOO_LOW(3),
  NOT_REPLACEABLE(3),
  WOULD_REVERT(3),
  WOULD_REFUND(3),
  UNEXPECTED_OUTFLOW(3),
  SLIPPAGE_TOO_HIGH(3),
  ALLOWANCE_TOO_LOW(3),
  NO_ROUTE(3),
  HANDLE_EXPIRED(3),
  HANDLE_USED(3),
  HANDLE_CANCELLED(3),
  HANDLE_STALE(3),
  PREVIOUS_STEP_PENDING(3),
  TEST_SEED_BROADCAST(3),
  RISK_NOT_ACCEPTED(3),
  DEVICE_WOULD_REFUSE(3),
  DEVICE_REFUSED(3),
  NOTHING_TO_SIGN(3),
  WRONG_ACCOUNT(3),
  PREVIOUS_TRANSACTION_MISMATCH(3),
  PREVIOUS_TRANSACTION_MISSING(3),
  PSBT_CONFLICT(3),
  PSBT_INCOMPLETE(3),
  ADDRESS_MISMATCH(3),
  BAD_SIGNATURE(3),

  DECLINED(4),

  DEVICE_ABSENT(5),
  DEVICE_AMBIGUOUS(5),
  DEVICE_NOT_PERMITTED(5),
  DEVICE_BUSY(5),
  HANDLE_BUSY(5),
  DEVICE_LOCKED(5),
  DEVICE_UNPLUGGED(5),
  DEVICE_BAD_REPLY(5),
  USB_UNAVAILABLE(5),
  WRONG_APP(5),
  APP_NOT_INSTALLED(5),
  APP_TOO_OLD(5),
  SETTING_OFF(5),

  SERVICE_FAILED(6),
  SERVICE_NOT_FOUND(6),
  SERVICE_BAD_REPLY(6),
  SERVICE_WRONG_CHAIN(6),
  BROADCAST_REJECTED(6),
  BROADCAST_UNKNOWN(6),

  /** The thread was interrupted. Shells report 128 plus the number of SIGINT. */
  INTERRUPTED(130);

  private final int exitStatus;

  ErrorCode(int exitStatus) {
    this.exitStatus = exitStatus;
  }

  /** Returns the name that JSON uses, such as {@code device_locked}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the status that the command line exits with. */
  public int exitStatus() {
    return exitStatus;
  }
}
