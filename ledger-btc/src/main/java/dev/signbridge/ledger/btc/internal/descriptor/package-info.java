/** Output descriptors (BIPs 380 to 389) as wallet policies use them, and miniscript (BIP 379). */
@NullMarked
package dev.signbridge.ledger.btc.internal.descriptor;

import org.jspecify.annotations.NullMarked;
