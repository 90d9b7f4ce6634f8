/** Builds Chainflip's vault swaps, and estimates their boost. */
@NullMarked
package dev.signbridge.prepare.chainflip;

import org.jspecify.annotations.NullMarked;
