package dev.signbridge.bridge.internal.view;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Json;

/** The JSON of a failure, which goes under the key {@code error}. */
public final class ErrorJson {
  private ErrorJson() {}

  public static ObjectNode of(SignBridgeException error) {
    return Json.object()
        .put("code", error.code().id())
        .put("message", error.getMessage())
        .put("fix", error.fix());
  }
}
