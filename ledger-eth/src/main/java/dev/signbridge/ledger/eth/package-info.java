/** Ledger's Ethereum app: EVM transactions, the app's commands, and the screens that it shows. */
@NullMarked
package dev.signbridge.ledger.eth;

import org.jspecify.annotations.NullMarked;
