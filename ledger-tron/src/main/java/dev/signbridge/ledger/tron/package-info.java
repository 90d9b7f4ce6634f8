/**
 * TRON's addresses and transactions, and Ledger's Tron app. Start at {@link
 * dev.signbridge.ledger.tron.TronApp}.
 */
@NullMarked
package dev.signbridge.ledger.tron;

import org.jspecify.annotations.NullMarked;
