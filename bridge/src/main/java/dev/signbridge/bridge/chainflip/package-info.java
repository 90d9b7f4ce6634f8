/** Swaps through Chainflip, and what they would cost. */
@NullMarked
package dev.signbridge.bridge.chainflip;

import org.jspecify.annotations.NullMarked;
