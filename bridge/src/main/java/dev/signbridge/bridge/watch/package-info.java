/** Follows the requests that reach the device, from every program that shares the home folder. */
@NullMarked
package dev.signbridge.bridge.watch;

import org.jspecify.annotations.NullMarked;
