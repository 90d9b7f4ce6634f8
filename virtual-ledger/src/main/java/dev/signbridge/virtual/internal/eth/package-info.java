/** The virtual device's Ethereum app. */
@NullMarked
package dev.signbridge.virtual.internal.eth;

import org.jspecify.annotations.NullMarked;
