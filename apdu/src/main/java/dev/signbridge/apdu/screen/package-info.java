/** What a device shows for one request, as each app's module predicts it. */
@NullMarked
package dev.signbridge.apdu.screen;

import org.jspecify.annotations.NullMarked;
