/** Helpers that the modules share with each other. Not part of the public interface. */
@NullMarked
package dev.signbridge.base.internal;

import org.jspecify.annotations.NullMarked;
