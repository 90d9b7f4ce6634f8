/** Reads transaction files in the forms that people save them in. */
@NullMarked
package dev.signbridge.bridge.internal.input;

import org.jspecify.annotations.NullMarked;
