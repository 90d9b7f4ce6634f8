/** Results as JSON and as text, the same for every front end. */
@NullMarked
package dev.signbridge.bridge.internal.view;

import org.jspecify.annotations.NullMarked;
