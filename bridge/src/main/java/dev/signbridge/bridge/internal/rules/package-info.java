/** Holds a review against the owner's rules. */
@NullMarked
package dev.signbridge.bridge.internal.rules;

import org.jspecify.annotations.NullMarked;
