/**
 * Exact arithmetic of concentrated liquidity, from section 6 of the <a
 * href="https://uniswap.org/whitepaper-v3.pdf">Uniswap V3 whitepaper</a>. It rounds as the
 * contracts do.
 */
@NullMarked
package dev.signbridge.verify.ticks;

import org.jspecify.annotations.NullMarked;
