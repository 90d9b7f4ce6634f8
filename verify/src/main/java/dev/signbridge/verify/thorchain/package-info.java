/** Reads THORChain's swap memos. */
@NullMarked
package dev.signbridge.verify.thorchain;

import org.jspecify.annotations.NullMarked;
