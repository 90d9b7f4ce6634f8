/** Signs EIP-7702 authorizations. */
@NullMarked
package dev.signbridge.bridge.delegation;

import org.jspecify.annotations.NullMarked;
