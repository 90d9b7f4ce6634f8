/** Signs and verifies messages. */
@NullMarked
package dev.signbridge.bridge.messages;

import org.jspecify.annotations.NullMarked;
