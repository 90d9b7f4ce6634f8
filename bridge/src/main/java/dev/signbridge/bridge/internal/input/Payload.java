package dev.signbridge.bridge.internal.input;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;

/** The content of a transaction file, with its text encoding taken off. */
public sealed interface Payload {
  /** Bytes that came as binary, hex or base64. Never empty. */
  record Binary(Bytes bytes) implements Payload {}

  /** A JSON object or array. */
  record Document(JsonNode json) implements Payload {}
}
