package dev.signbridge.psbt;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;

/** Range checks for the values that a caller builds. */
final class Require {
  private Require() {}

  static void uint32(long value, String name) {
    that(value >>> 32 == 0, "The " + name + " " + value + " does not fit 32 unsigned bits.");
  }

  static void that(boolean condition, String message) {
    if (!condition) {
      throw new SignBridgeException(
          ErrorCode.INVALID_TRANSACTION, message, "Correct the value and build it again.");
    }
  }
}
