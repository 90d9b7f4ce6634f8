/** The review of TRON transactions. Start at {@link dev.signbridge.verify.tron.TronReview}. */
@NullMarked
package dev.signbridge.verify.tron;

import org.jspecify.annotations.NullMarked;
