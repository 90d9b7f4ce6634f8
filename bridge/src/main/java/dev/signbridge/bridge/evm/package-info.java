/** The tools of the EVM chains, with their requests and results. */
@NullMarked
package dev.signbridge.bridge.evm;

import org.jspecify.annotations.NullMarked;
