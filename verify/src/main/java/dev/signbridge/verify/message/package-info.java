/** Reviews of messages, and verification of their signatures. */
@NullMarked
package dev.signbridge.verify.message;

import org.jspecify.annotations.NullMarked;
