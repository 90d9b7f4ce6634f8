/** Gets quotes from LI.FI, chooses among them, and turns one into bytes and claims. */
@NullMarked
package dev.signbridge.prepare.lifi;

import org.jspecify.annotations.NullMarked;
