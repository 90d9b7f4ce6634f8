/** Reviews Bitcoin transactions. */
@NullMarked
package dev.signbridge.verify.bitcoin;

import org.jspecify.annotations.NullMarked;
