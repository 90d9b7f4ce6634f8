/** What the client shares with the virtual Tron app. Not part of the public interface. */
@NullMarked
package dev.signbridge.ledger.tron.internal;

import org.jspecify.annotations.NullMarked;
