/** Bitcoin's wire encoding, shared with the modules that speak to the Bitcoin app. */
@NullMarked
package dev.signbridge.psbt.internal;

import org.jspecify.annotations.NullMarked;
