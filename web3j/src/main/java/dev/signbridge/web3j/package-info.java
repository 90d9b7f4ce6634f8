/** Signs web3j's transactions on a Ledger. Start at {@code LedgerTransactionManager}. */
@NullMarked
package dev.signbridge.web3j;

import org.jspecify.annotations.NullMarked;
