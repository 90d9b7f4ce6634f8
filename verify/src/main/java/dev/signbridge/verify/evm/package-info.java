/** The review of an EVM transaction, with one decoder for each protocol that it understands. */
@NullMarked
package dev.signbridge.verify.evm;

import org.jspecify.annotations.NullMarked;
