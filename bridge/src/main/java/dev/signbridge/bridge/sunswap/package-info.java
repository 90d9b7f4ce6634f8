/** Swaps on TRON. Start at {@link dev.signbridge.bridge.sunswap.SunSwapTools}. */
@NullMarked
package dev.signbridge.bridge.sunswap;

import org.jspecify.annotations.NullMarked;
