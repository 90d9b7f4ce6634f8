/**
 * Writes what a Chainflip vault swap carries. It takes tables and plain values from {@code verify},
 * and no logic, so that the readers there are a second opinion.
 */
@NullMarked
package dev.signbridge.prepare.chainflip.encoding;

import org.jspecify.annotations.NullMarked;
