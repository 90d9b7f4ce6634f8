/** A mock USB bus, on which the real hid4java and hidapi find a Ledger. */
@NullMarked
package dev.signbridge.testsupport.usb;

import org.jspecify.annotations.NullMarked;
