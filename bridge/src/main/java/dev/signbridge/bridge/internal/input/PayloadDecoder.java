package dev.signbridge.bridge.internal.input;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Json;

/** Tells binary, JSON, hex and base64 apart by content. */
public final class PayloadDecoder {
  private PayloadDecoder() {}

  public static Payload decode(byte[] content) {
    if (SavedText.isBinary(content)) {
      return new Payload.Binary(Bytes.copyOf(content));
    }
    String text = SavedText.decode(content);
    EncodedBytes encoded = new EncodedBytes(text);
    if (!encoded.startsLikeJson()) {
      return new Payload.Binary(encoded.decode());
    }
    JsonNode json = Json.parse(text);
    // Bitcoin Core's RPC calls, HWI and our own --json output all wrap a PSBT this way.
    JsonNode psbt = json.path("psbt");
    return psbt.isTextual()
        ? new Payload.Binary(new EncodedBytes(psbt.textValue()).decode())
        : new Payload.Document(json);
  }
}
