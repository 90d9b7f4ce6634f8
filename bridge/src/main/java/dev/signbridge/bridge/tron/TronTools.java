package dev.signbridge.bridge.tron;

import dev.signbridge.bridge.internal.Workspace;

/**
 * Reads balances and prepares transactions. Get one from {@link
 * dev.signbridge.bridge.SignBridge#tron()}.
 */
public final class TronTools {
  private final Workspace workspace;

  public TronTools(Workspace workspace) {
    this.workspace = workspace;
  }

  Workspace workspace() {
    return workspace;
  }
}
