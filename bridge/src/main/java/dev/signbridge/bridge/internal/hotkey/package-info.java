/** Calls that a server signs with a key of its own, so that no device confirms them. */
@NullMarked
package dev.signbridge.bridge.internal.hotkey;

import org.jspecify.annotations.NullMarked;
