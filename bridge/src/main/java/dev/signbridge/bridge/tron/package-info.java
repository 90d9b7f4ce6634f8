/** The TRON tools, with their requests and results. */
@NullMarked
package dev.signbridge.bridge.tron;

import org.jspecify.annotations.NullMarked;
