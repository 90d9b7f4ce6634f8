/** The life of a handle, from its issue to its transaction's fate. */
@NullMarked
package dev.signbridge.bridge.internal.handle;

import org.jspecify.annotations.NullMarked;
