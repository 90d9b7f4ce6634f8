/** What the transports share. Not API. */
@NullMarked
package dev.signbridge.apdu.internal;

import org.jspecify.annotations.NullMarked;
