/** Signs web3j's transactions on a Ledger. Start at {@link dev.signbridge.web3j.LedgerTransactionManager}. */
@NullMarked
package dev.signbridge.web3j;

import org.jspecify.annotations.NullMarked;
