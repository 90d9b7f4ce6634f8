/** Turns transaction bytes into a {@link dev.signbridge.verify.Review}. Nothing here does I/O. */
@NullMarked
package dev.signbridge.verify;

import org.jspecify.annotations.NullMarked;
