/** Swaps and bridges through LI.FI. */
@NullMarked
package dev.signbridge.bridge.lifi;

import org.jspecify.annotations.NullMarked;
