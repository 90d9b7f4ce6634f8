package dev.signbridge.apdu.usb;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A call that the system's HID layer refused, sorted by what the user can do about it. */
final class HidException extends Exception {
  private static final long serialVersionUID = 1L;

  enum Reason {
    /** Linux: the node's owner and mode shut this user out. */
    NODE_NOT_PERMITTED,
    /** macOS: a privacy setting or a sandbox shuts this program out. */
    PROGRAM_NOT_PERMITTED,
    BUSY,
    GONE
  }

  private static final int EPERM = 1;
  private static final int EACCES = 13;
  private static final int EBUSY = 16;

  /** On macOS and Windows, hidapi puts the system's code before its translated text. */
  private static final Pattern SYSTEM_CODE = Pattern.compile("\\(0x(\\p{XDigit}{8})\\)");

  private static final int MAC_NOT_PRIVILEGED = 0xe00002c1;
  private static final int MAC_EXCLUSIVE_ACCESS = 0xe00002c5;
  private static final int MAC_BUSY = 0xe00002d5;
  private static final int MAC_NOT_PERMITTED = 0xe00002e2;
  private static final int WINDOWS_ACCESS_DENIED = 0x05;
  private static final int WINDOWS_SHARING_VIOLATION = 0x20;

  private final Reason reason;

  HidException(Reason reason, String detail) {
    super(detail);
    this.reason = reason;
  }

  /** Sorts a Linux failure by its number, since the text follows the user's language. */
  static HidException ofErrno(int errno, String detail) {
    return new HidException(
        switch (errno) {
          case EPERM, EACCES -> Reason.NODE_NOT_PERMITTED;
          case EBUSY -> Reason.BUSY;
          default -> Reason.GONE;
        },
        detail);
  }

  /** Sorts a macOS or Windows failure. Windows denies access to a device that another holds. */
  static HidException ofText(String detail) {
    Matcher code = SYSTEM_CODE.matcher(detail);
    return new HidException(
        switch (code.find() ? Integer.parseUnsignedInt(code.group(1), 16) : 0) {
          case MAC_NOT_PRIVILEGED, MAC_NOT_PERMITTED -> Reason.PROGRAM_NOT_PERMITTED;
          case MAC_EXCLUSIVE_ACCESS, MAC_BUSY, WINDOWS_ACCESS_DENIED, WINDOWS_SHARING_VIOLATION ->
              Reason.BUSY;
          default -> Reason.GONE;
        },
        detail);
  }

  /** Words the failure for the user of the Ledger at this path. */
  SignBridgeException explain(String path) {
    return switch (reason) {
      case NODE_NOT_PERMITTED ->
          new SignBridgeException(
              ErrorCode.DEVICE_NOT_PERMITTED,
              "A Ledger is attached, but this user may not open %s.".formatted(path),
              "Put this line in /etc/udev/rules.d/20-ledger.rules and plug the Ledger in again: "
                  + UsbDevice.udevRule(),
              this);
      case PROGRAM_NOT_PERMITTED ->
          new SignBridgeException(
              ErrorCode.DEVICE_NOT_PERMITTED,
              "A Ledger is attached, but macOS does not let this program open %s.".formatted(path),
              "Allow your terminal under Privacy & Security, Input Monitoring, and retry.",
              this);
      case BUSY ->
          new SignBridgeException(
              ErrorCode.DEVICE_BUSY,
              "Another program is probably using the Ledger.",
              "Close Ledger's own software and any browser wallet, and retry.",
              this);
      case GONE ->
          new SignBridgeException(
              ErrorCode.DEVICE_UNPLUGGED,
              "The Ledger at %s was unplugged, or its USB link broke.".formatted(path),
              "Plug it in again, unlock it and retry. If it keeps happening, try another cable.",
              this);
    };
  }
}
