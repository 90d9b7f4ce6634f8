package dev.signbridge.apdu;

import dev.signbridge.base.ErrorCode;

/** The status words that Ledger's system and all its apps share. Each app explains its own. */
public final class StatusWord {
  public static final int OK = 0x9000;
  public static final int DECLINED = 0x6985;
  public static final int DECLINED_ON_DASHBOARD = 0x5501;
  public static final int LOCKED = 0x5515;
  public static final int LOCKED_OLD_FIRMWARE = 0x6b0c;
  public static final int NOT_SET_UP = 0x6d07;
  public static final int REPLY_PENDING = 0x6901;
  public static final int NO_APP_OPEN = 0x6511;
  public static final int APP_NOT_INSTALLED = 0x6807;
  public static final int INVALID_DATA = 0x6a80;
  public static final int UNKNOWN_INSTRUCTION = 0x6d00;
  public static final int UNKNOWN_DASHBOARD_INSTRUCTION = 0x6d02;
  public static final int UNKNOWN_CLASS = 0x6e00;
  public static final int UNKNOWN_DASHBOARD_CLASS = 0x6e01;

  static final int APP_NOT_INSTALLED_OTHER = 0x6984;
  private static final int NOT_SET_UP_OTHER = 0x6611;
  private static final int PIN_NOT_SET = 0x5502;

  private StatusWord() {}

  /** Returns a status word as in {@code 6A80}. */
  public static String format(int status) {
    return "%04X".formatted(status);
  }

  static DeviceStatusException explain(Reply reply, String action) {
    String status = format(reply.status());
    return switch (reply.status()) {
      case DECLINED, DECLINED_ON_DASHBOARD ->
          new DeviceStatusException(
              ErrorCode.DECLINED,
              "The request to %s was declined on the device.".formatted(action),
              "If that was a mistake, run the command again.",
              reply);
      case LOCKED, LOCKED_OLD_FIRMWARE ->
          new DeviceStatusException(
              ErrorCode.DEVICE_LOCKED,
              "The Ledger is locked.",
              "Enter the PIN on the device and retry.",
              reply);
      case NOT_SET_UP, NOT_SET_UP_OTHER, PIN_NOT_SET ->
          new DeviceStatusException(
              ErrorCode.DEVICE_LOCKED,
              "The Ledger has not been set up.",
              "Finish its set-up on the device and retry.",
              reply);
      case REPLY_PENDING ->
          new DeviceStatusException(
              ErrorCode.DEVICE_BUSY,
              "The Ledger is still waiting for an answer to an earlier request.",
              "Reject that request on the device and retry.",
              reply);
      case NO_APP_OPEN,
          UNKNOWN_INSTRUCTION,
          UNKNOWN_DASHBOARD_INSTRUCTION,
          UNKNOWN_CLASS,
          UNKNOWN_DASHBOARD_CLASS ->
          new DeviceStatusException(
              ErrorCode.WRONG_APP,
              "The app that is open cannot %s (status %s).".formatted(action, status),
              "Open the right app on the Ledger, update it if it is old, and retry.",
              reply);
      default ->
          new DeviceStatusException(
              ErrorCode.DEVICE_REFUSED,
              "The device refused to %s (status %s).".formatted(action, status),
              "Update the app and retry. If it happens again, report it with that status.",
              reply);
    };
  }
}
