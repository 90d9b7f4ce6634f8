/** TRON's accounts and signing. */
@NullMarked
package dev.signbridge.bridge.internal.tron;

import org.jspecify.annotations.NullMarked;
