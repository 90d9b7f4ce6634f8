/** Moves commands to a Ledger and back, over USB, Speculos's TCP port or a recording. */
@NullMarked
package dev.signbridge.apdu;

import org.jspecify.annotations.NullMarked;
