/** The Bitcoin app's data structures and rules, shared between modules. Not public interface. */
@NullMarked
package dev.signbridge.ledger.btc.internal;

import org.jspecify.annotations.NullMarked;
