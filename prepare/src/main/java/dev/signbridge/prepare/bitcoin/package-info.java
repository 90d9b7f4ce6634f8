/** Turns a request for a Bitcoin payment or a fee bump into a PSBT and its claims. */
@NullMarked
package dev.signbridge.prepare.bitcoin;

import org.jspecify.annotations.NullMarked;
