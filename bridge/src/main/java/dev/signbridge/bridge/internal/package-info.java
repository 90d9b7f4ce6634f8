/** The seam between the one signing path and each chain. Not part of the public interface. */
@NullMarked
package dev.signbridge.bridge.internal;

import org.jspecify.annotations.NullMarked;
