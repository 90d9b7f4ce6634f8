/** Turns a liquidity provider's prices and amounts into calls of Chainflip's LP API. */
@NullMarked
package dev.signbridge.prepare.chainflip.lp;

import org.jspecify.annotations.NullMarked;
