/** Turns a request into unsigned bytes and claims. Nothing here touches a device. */
@NullMarked
package dev.signbridge.prepare;

import org.jspecify.annotations.NullMarked;
