package dev.signbridge.apdu.usb;

import java.util.Optional;

/**
 * One entry of the system's HID list. A Ledger has one for commands, and may have one for FIDO.
 *
 * @param usagePage 0 where the system reports none
 * @param port the socket that the device is plugged into, where the system tells
 */
record HidInterface(String path, int productId, int usagePage, int number, Optional<String> port) {
  private static final int COMMAND_USAGE_PAGE = 0xffa0;

  HidInterface {
    // Both are unsigned in C and arrive as Java's signed short.
    productId &= 0xffff;
    usagePage &= 0xffff;
  }

  boolean takesCommands() {
    return usagePage == 0 ? number == 0 : usagePage == COMMAND_USAGE_PAGE;
  }

  LedgerModel model() {
    return LedgerModel.ofProductId(productId);
  }
}
