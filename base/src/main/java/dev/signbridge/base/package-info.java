/** Errors, byte strings and key paths that every module shares. */
@NullMarked
package dev.signbridge.base;

import org.jspecify.annotations.NullMarked;
