/** What the tests of all modules share. */
@NullMarked
package dev.signbridge.testsupport;

import org.jspecify.annotations.NullMarked;
