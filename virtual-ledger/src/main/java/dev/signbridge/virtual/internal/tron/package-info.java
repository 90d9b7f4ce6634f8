/** The virtual Tron app. */
@NullMarked
package dev.signbridge.virtual.internal.tron;

import org.jspecify.annotations.NullMarked;
