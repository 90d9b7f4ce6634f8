/** What HWI's commands mean for a Ledger. Their grammar and JSON are the command line's. */
@NullMarked
package dev.signbridge.bridge.internal.hwi;

import org.jspecify.annotations.NullMarked;
