package dev.signbridge.cli.mcp;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.signbridge.base.internal.Json;
import dev.signbridge.base.internal.SafeText;

/** A client decodes JSON's own escapes before it shows a value, so the values get ours. */
final class SafeJson {
  /** The caller's own text, which is no use beside its signature unless it is exact. */
  private static final String SIGNED_TEXT = "message";

  private SafeJson() {}

  static ObjectNode ofResult(ObjectNode result) {
    ObjectNode safe = object(result);
    return result.has("signature") && result.has(SIGNED_TEXT)
        ? safe.set(SIGNED_TEXT, result.get(SIGNED_TEXT))
        : safe;
  }

  private static ObjectNode object(JsonNode object) {
    ObjectNode safe = Json.object();
    object
        .properties()
        .forEach(entry -> safe.set(SafeText.escape(entry.getKey()), value(entry.getValue())));
    return safe;
  }

  private static JsonNode value(JsonNode value) {
    if (value.isArray()) {
      return Json.object().arrayNode().addAll(value.valueStream().map(SafeJson::value).toList());
    }
    if (value.isTextual()) {
      return TextNode.valueOf(SafeText.escape(value.textValue()));
    }
    return value.isObject() ? object(value) : value;
  }
}
