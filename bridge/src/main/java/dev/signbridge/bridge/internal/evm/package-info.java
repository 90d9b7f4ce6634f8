/** Pairing and signing for EVM chains. */
@NullMarked
package dev.signbridge.bridge.internal.evm;

import org.jspecify.annotations.NullMarked;
