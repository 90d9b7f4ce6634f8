/** Predicts whether Chainflip's lenders would front a deposit, and for what fee. */
@NullMarked
package dev.signbridge.prepare.chainflip.boost;

import org.jspecify.annotations.NullMarked;
