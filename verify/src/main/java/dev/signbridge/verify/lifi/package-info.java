/**
 * Reads calls to LI.FI's diamond contract: what they take, and what they bind a bridge to deliver.
 */
@NullMarked
package dev.signbridge.verify.lifi;

import org.jspecify.annotations.NullMarked;
