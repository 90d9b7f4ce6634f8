/** Bitcoin transactions and PSBTs (BIPs 174, 370 and 371) as immutable values. No I/O. */
@NullMarked
package dev.signbridge.psbt;

import org.jspecify.annotations.NullMarked;
