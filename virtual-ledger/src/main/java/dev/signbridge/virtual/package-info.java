/**
 * A Ledger in plain Java, on the public test seed. Start at {@link
 * dev.signbridge.virtual.VirtualLedger}.
 */
@NullMarked
package dev.signbridge.virtual;

import org.jspecify.annotations.NullMarked;
