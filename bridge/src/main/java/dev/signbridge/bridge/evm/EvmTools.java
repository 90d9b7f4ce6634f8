package dev.signbridge.bridge.evm;

import dev.signbridge.bridge.internal.Workspace;

/**
 * Reads balances and prepares transactions. Get one from {@link
 * dev.signbridge.bridge.SignBridge#evm()}.
 */
public final class EvmTools {
  private final Workspace workspace;

  public EvmTools(Workspace workspace) {
    this.workspace = workspace;
  }

  Workspace workspace() {
    return workspace;
  }
}
