/** Reads the calls that a liquidity provider's server signs with its own key. */
@NullMarked
package dev.signbridge.verify.chainflip.lp;

import org.jspecify.annotations.NullMarked;
