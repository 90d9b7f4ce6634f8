/** HWI's command line for a Ledger: its grammar, its JSON and its error codes. */
@NullMarked
package dev.signbridge.cli.hwi;

import org.jspecify.annotations.NullMarked;
