/** The one list of tools, from which the commands and the MCP tools are made. */
@NullMarked
package dev.signbridge.bridge.internal.catalogue;

import org.jspecify.annotations.NullMarked;
