/** Exports what is paired and registered, and restores it. All of it is public data. */
@NullMarked
package dev.signbridge.bridge.backup;

import org.jspecify.annotations.NullMarked;
