/** The tools that pair a Ledger and report on it. */
@NullMarked
package dev.signbridge.bridge.devices;

import org.jspecify.annotations.NullMarked;
