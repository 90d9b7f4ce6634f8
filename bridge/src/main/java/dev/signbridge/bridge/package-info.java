/** The Java API. Start at {@link dev.signbridge.bridge.SignBridge}. */
@NullMarked
package dev.signbridge.bridge;

import org.jspecify.annotations.NullMarked;
