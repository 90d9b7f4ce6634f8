package dev.signbridge.bridge.internal.config;

import java.util.Locale;

/** Tools that an agent gets only when {@code rules.mcp_tools} names them. */
public enum ToolGroup {
  TYPED_DATA,
  DELEGATION,
  CHAINFLIP_LP;

  /** Returns the name that {@code config.toml} uses. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
