/** BIP 174's roles for files, with no device: combine, hydrate, finalize and extract. */
@NullMarked
package dev.signbridge.bridge.psbt;

import org.jspecify.annotations.NullMarked;
