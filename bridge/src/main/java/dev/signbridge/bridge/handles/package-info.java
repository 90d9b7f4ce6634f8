/** The tools that inspect, send, follow and cancel handles. */
@NullMarked
package dev.signbridge.bridge.handles;

import org.jspecify.annotations.NullMarked;
