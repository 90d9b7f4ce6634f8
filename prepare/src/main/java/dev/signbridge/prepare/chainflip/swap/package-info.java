/** Prices a vault swap, checks it against the network's rules, and has it encoded. */
@NullMarked
package dev.signbridge.prepare.chainflip.swap;

import org.jspecify.annotations.NullMarked;
