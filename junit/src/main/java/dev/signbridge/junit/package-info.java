/** A virtual Ledger for JUnit 5 tests. Start at {@link dev.signbridge.junit.VirtualLedgerExtension}. */
@NullMarked
package dev.signbridge.junit;

import org.jspecify.annotations.NullMarked;
