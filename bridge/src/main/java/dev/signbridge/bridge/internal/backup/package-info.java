/** The backup file, and what can be checked in it with no device. */
@NullMarked
package dev.signbridge.bridge.internal.backup;

import org.jspecify.annotations.NullMarked;
