/** Moves a Uniswap V3 position to another range. */
@NullMarked
package dev.signbridge.prepare.uniswap;

import org.jspecify.annotations.NullMarked;
