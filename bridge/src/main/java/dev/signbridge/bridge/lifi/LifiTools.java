package dev.signbridge.bridge.lifi;

import dev.signbridge.bridge.internal.Workspace;

/**
 * Quotes and prepares swaps and bridges. Get one from {@link
 * dev.signbridge.bridge.SignBridge#lifi()}.
 */
public final class LifiTools {
  private final Workspace workspace;

  public LifiTools(Workspace workspace) {
    this.workspace = workspace;
  }
}
