/** Speaks to Ledger's Bitcoin app, predicts its screens and checks its signatures. */
@NullMarked
package dev.signbridge.ledger.btc;

import org.jspecify.annotations.NullMarked;
