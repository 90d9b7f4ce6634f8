package dev.signbridge.bridge.handles;

import dev.signbridge.bridge.internal.catalogue.Argument;

/** Names one handle. */
public final class HandleRequest {
  @Argument(value = "The handle that a prepare tool returned.", positional = true)
  final String handle;

  public HandleRequest(String handle) {
    this.handle = handle;
  }
}
