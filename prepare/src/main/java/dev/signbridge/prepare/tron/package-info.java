/** Builds TRON transactions locally, and checks that the account can pay for them. */
@NullMarked
package dev.signbridge.prepare.tron;

import org.jspecify.annotations.NullMarked;
