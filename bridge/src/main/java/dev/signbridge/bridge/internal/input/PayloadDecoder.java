package dev.signbridge.bridge.internal.input;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Json;
import java.util.Optional;

/** Tells binary, JSON, hex and base64 apart by content. */
public final class PayloadDecoder {
  private PayloadDecoder() {}

  public static Payload decode(byte[] content) {
    if (SavedText.isBinary(content)) {
      return new Payload.Binary(Bytes.copyOf(content));
    }
    EncodedBytes encoded = new EncodedBytes(SavedText.decode(content));
    if (!encoded.startsLikeJson()) {
      return new Payload.Binary(encoded.decode());
    }
    JsonNode json = Json.parse(encoded.bare());
    // Bitcoin Core's RPC calls, HWI and our own --json output all wrap their bytes this way.
    String key = json.has("psbt") ? "psbt" : "signedTransaction";
    JsonNode wrapped = json.path(key);
    return wrapped.isTextual()
        ? new Payload.Binary(unwrap(key, wrapped.textValue()))
        : new Payload.Document(json);
  }

  private static Bytes unwrap(String key, String text) {
    try {
      return new EncodedBytes(text).decode();
    } catch (SignBridgeException e) {
      throw new SignBridgeException(
          e.code(), "Within the JSON's \"" + key + "\" value: " + e.getMessage(), e.fix(), e);
    }
  }

  /** Reads a file as JSON, in whichever encoding it was saved, if it starts as JSON does. */
  public static Optional<JsonNode> json(byte[] content) {
    return Optional.of(content)
        .filter(bytes -> !SavedText.isBinary(bytes))
        .map(SavedText::decode)
        .map(EncodedBytes::new)
        .filter(EncodedBytes::startsLikeJson)
        .map(text -> Json.parse(text.bare()));
  }
}
