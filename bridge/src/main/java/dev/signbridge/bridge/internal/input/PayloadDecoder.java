package dev.signbridge.bridge.internal.input;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Json;
import java.util.Optional;

/** Tells binary, JSON, hex and base64 apart by content. */
public final class PayloadDecoder {
  /** Decoded text, and JSON most of all, takes many times its size in memory. */
  private static final int MAX_DECODED_BYTES = 8 << 20;

  private PayloadDecoder() {}

  public static Payload decode(byte[] content) {
    if (SavedText.isBinary(content)) {
      return new Payload.Binary(Bytes.copyOf(content));
    }
    EncodedBytes encoded = text(content);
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
        .map(PayloadDecoder::text)
        .filter(EncodedBytes::startsLikeJson)
        .map(text -> Json.parse(text.bare()));
  }

  private static EncodedBytes text(byte[] content) {
    if (content.length <= MAX_DECODED_BYTES) {
      return new EncodedBytes(SavedText.decode(content));
    }
    return AsciiText.of(content)
        .map(EncodedBytes::new)
        .filter(text -> !text.startsLikeJson())
        .orElseThrow(
            () ->
                new SignBridgeException(
                    ErrorCode.INPUT_TOO_LARGE,
                    "The input is JSON, or text that is not ASCII, and is larger than the limit of 8 MiB for those.",
                    "Save the transaction alone, as binary or as plain hex or base64."));
  }
}
