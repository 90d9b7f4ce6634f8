/**
 * The {@code signbridge} command. It reads arguments and prints results, and has no rules of its
 * own.
 */
@NullMarked
package dev.signbridge.cli;

import org.jspecify.annotations.NullMarked;
