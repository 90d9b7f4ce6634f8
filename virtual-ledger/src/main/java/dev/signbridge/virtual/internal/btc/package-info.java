/**
 * Ledger's Bitcoin app 2.4.6 for single-key and plain multisig policies. It asks the host the
 * firmware's questions in the firmware's order, repeats included, so that a command takes as many
 * exchanges as on a device.
 */
@NullMarked
package dev.signbridge.virtual.internal.btc;

import org.jspecify.annotations.NullMarked;
