/** The tool that moves a Uniswap V3 position. */
@NullMarked
package dev.signbridge.bridge.uniswap;

import org.jspecify.annotations.NullMarked;
