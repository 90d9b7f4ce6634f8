/** Writes the generated files of the release archive. Runs only in the build. */
@NullMarked
package dev.signbridge.distribution;

import org.jspecify.annotations.NullMarked;
