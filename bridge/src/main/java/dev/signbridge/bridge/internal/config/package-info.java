/** The owner's {@code config.toml} and the environment. */
@NullMarked
package dev.signbridge.bridge.internal.config;

import org.jspecify.annotations.NullMarked;
