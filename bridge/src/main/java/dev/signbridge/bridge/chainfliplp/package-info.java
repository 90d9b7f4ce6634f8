/** Liquidity on Chainflip, through an LP server that signs with its own key. */
@NullMarked
package dev.signbridge.bridge.chainfliplp;

import org.jspecify.annotations.NullMarked;
