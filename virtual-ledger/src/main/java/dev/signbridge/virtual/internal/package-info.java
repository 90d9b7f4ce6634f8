/** The virtual device's apps, each in a sub-package. Not part of the public interface. */
@NullMarked
package dev.signbridge.virtual.internal;

import org.jspecify.annotations.NullMarked;
