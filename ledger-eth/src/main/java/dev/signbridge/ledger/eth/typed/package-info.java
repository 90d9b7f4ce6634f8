/** Typed data (EIP-712): its JSON, its hashes, and how the Ethereum app takes and shows it. */
@NullMarked
package dev.signbridge.ledger.eth.typed;

import org.jspecify.annotations.NullMarked;
