package dev.signbridge.cli.hwi;

import dev.signbridge.apdu.DeviceStatusException;
import dev.signbridge.apdu.StatusWord;
import dev.signbridge.base.SignBridgeException;

/** Those of HWI's error codes that a Ledger can give. */
enum HwiCode {
  NO_DEVICE_TYPE(-1),
  MISSING_ARGUMENTS(-2),
  DEVICE_CONN_ERROR(-3),
  UNKNOWN_DEVICE_TYPE(-4),
  INVALID_TX(-5),
  BAD_ARGUMENT(-7),
  NOT_IMPLEMENTED(-8),
  UNAVAILABLE_ACTION(-9),
  DEVICE_NOT_READY(-12),
  UNKNOWN_ERROR(-13),
  ACTION_CANCELED(-14),
  DEVICE_BUSY(-15),
  NEED_TO_BE_ROOT(-16),
  HELP_TEXT(-17),
  DEVICE_NOT_INITIALIZED(-18),
  INVALID_POLICY(-19);

  private final int number;

  HwiCode(int number) {
    this.number = number;
  }

  int number() {
    return number;
  }

  static HwiCode of(SignBridgeException failure) {
    return switch (failure.code()) {
      case DECLINED, INTERRUPTED, HANDLE_CANCELLED -> ACTION_CANCELED;
      case DEVICE_LOCKED -> isBlank(failure) ? DEVICE_NOT_INITIALIZED : DEVICE_NOT_READY;
      case SETTING_OFF -> DEVICE_NOT_READY;
      case DEVICE_BUSY, HANDLE_BUSY -> DEVICE_BUSY;
      case DEVICE_ABSENT,
          DEVICE_AMBIGUOUS,
          DEVICE_NOT_PERMITTED,
          DEVICE_UNPLUGGED,
          DEVICE_BAD_REPLY,
          USB_UNAVAILABLE,
          WRONG_APP,
          APP_NOT_INSTALLED ->
          DEVICE_CONN_ERROR;
      case INVALID_PSBT,
          INVALID_TRANSACTION,
          UNSUPPORTED_TRANSACTION,
          REVIEW_FAILED,
          PREVIOUS_TRANSACTION_MISSING ->
          INVALID_TX;
      case USAGE,
          INVALID_ARGUMENT,
          MISSING_ARGUMENT,
          INVALID_PATH,
          INPUT_TOO_LARGE,
          WRONG_NETWORK,
          WRONG_ACCOUNT,
          DEVICE_REFUSED,
          DEVICE_WOULD_REFUSE,
          PREVIOUS_TRANSACTION_MISMATCH ->
          BAD_ARGUMENT;
      case INVALID_POLICY, UNSUPPORTED_POLICY, POLICY_EXISTS, POLICY_NOT_REGISTERED ->
          INVALID_POLICY;
      case REFUSED_BY_RULES, RISK_NOT_ACCEPTED, APP_TOO_OLD -> UNAVAILABLE_ACTION;
      default -> UNKNOWN_ERROR;
    };
  }

  private static boolean isBlank(SignBridgeException locked) {
    return locked instanceof DeviceStatusException refusal
        && refusal.reply().status() != StatusWord.LOCKED
        && refusal.reply().status() != StatusWord.LOCKED_OLD_FIRMWARE;
  }
}
