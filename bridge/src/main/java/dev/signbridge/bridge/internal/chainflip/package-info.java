/** What Chainflip's tools and handles share. */
@NullMarked
package dev.signbridge.bridge.internal.chainflip;

import org.jspecify.annotations.NullMarked;
