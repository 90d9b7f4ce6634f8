/** Reaches a Ledger over USB HID. */
@NullMarked
package dev.signbridge.apdu.usb;

import org.jspecify.annotations.NullMarked;
