/** Bitcoin's side of the signing path. Not part of the public interface. */
@NullMarked
package dev.signbridge.bridge.internal.bitcoin;

import org.jspecify.annotations.NullMarked;
