/** The MCP server: the catalogue's tools on standard input and output, with no rules of its own. */
@NullMarked
package dev.signbridge.cli.mcp;

import org.jspecify.annotations.NullMarked;
