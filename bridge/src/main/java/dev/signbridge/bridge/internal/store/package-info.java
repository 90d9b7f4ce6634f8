/** The home folder and its database. */
@NullMarked
package dev.signbridge.bridge.internal.store;

import org.jspecify.annotations.NullMarked;
