package dev.signbridge.bridge.bitcoin;

import dev.signbridge.bridge.internal.Workspace;

/**
 * Reads balances and prepares transactions. Get one from {@link
 * dev.signbridge.bridge.SignBridge#bitcoin()}.
 */
public final class BitcoinTools {
  private final Workspace workspace;

  public BitcoinTools(Workspace workspace) {
    this.workspace = workspace;
  }

  Workspace workspace() {
    return workspace;
  }
}
