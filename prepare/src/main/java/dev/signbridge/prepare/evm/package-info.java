/** Builds payments and approvals for EVM chains, with the nonce and fees pinned. */
@NullMarked
package dev.signbridge.prepare.evm;

import org.jspecify.annotations.NullMarked;
