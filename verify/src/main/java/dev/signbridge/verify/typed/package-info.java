/** Reviews of typed data (EIP-712), with decoders for permits and Safe transactions. */
@NullMarked
package dev.signbridge.verify.typed;

import org.jspecify.annotations.NullMarked;
