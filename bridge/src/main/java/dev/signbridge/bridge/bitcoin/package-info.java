/** The Bitcoin tools, with their requests and results. */
@NullMarked
package dev.signbridge.bridge.bitcoin;

import org.jspecify.annotations.NullMarked;
