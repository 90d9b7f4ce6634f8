/** Moves funds from the Ledger into a Chainflip liquidity account. */
@NullMarked
package dev.signbridge.prepare.chainflip.funding;

import org.jspecify.annotations.NullMarked;
