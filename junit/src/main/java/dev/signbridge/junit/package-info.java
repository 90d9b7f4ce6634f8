/** A virtual Ledger for JUnit 5 tests. Start at {@code VirtualLedgerExtension}. */
@NullMarked
package dev.signbridge.junit;

import org.jspecify.annotations.NullMarked;
