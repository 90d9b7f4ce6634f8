package dev.signbridge.bridge.evm;

import dev.signbridge.bridge.internal.catalogue.Argument;

/** The arguments of {@link EvmTools#preview}. */
public final class PreviewRequest {
  @Argument(value = "The handle that a prepare tool returned.", positional = true)
  final String handle;

  @Argument("Pin the nonce and fees anew, under a new handle.")
  boolean refresh;

  public PreviewRequest(String handle) {
    this.handle = handle;
  }

  public PreviewRequest refresh(boolean refresh) {
    this.refresh = refresh;
    return this;
  }
}
