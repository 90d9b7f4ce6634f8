/** What the client shares with the virtual device. Not API. */
@NullMarked
package dev.signbridge.ledger.eth.internal;

import org.jspecify.annotations.NullMarked;
