/** Reads calls to Uniswap V3's position manager. */
@NullMarked
package dev.signbridge.verify.uniswap;

import org.jspecify.annotations.NullMarked;
