/** Reads what a Chainflip vault swap carries, as release 2.2 of the State Chain does. */
@NullMarked
package dev.signbridge.verify.chainflip;

import org.jspecify.annotations.NullMarked;
