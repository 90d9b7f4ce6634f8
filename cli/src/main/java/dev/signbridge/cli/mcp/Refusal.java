package dev.signbridge.cli.mcp;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.internal.Json;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.bridge.internal.catalogue.Catalogue;
import io.modelcontextprotocol.spec.McpSchema;
import io.modelcontextprotocol.spec.McpSchema.ErrorCodes;
import java.util.Optional;
import java.util.stream.Stream;

/** A JSON-RPC error for a message that the SDK would choke on, or answer misleadingly. */
record Refusal(int code, String message) {
  static Optional<Refusal> of(JsonNode message) {
    JsonNode method = message.path("method");
    if (!McpSchema.JSONRPC_VERSION.equals(message.path("jsonrpc").textValue())
        || !method.isTextual()
        || method.asText().isBlank()) {
      return refuse(
          ErrorCodes.INVALID_REQUEST,
          "Expected one object with \"jsonrpc\": \"2.0\" and a method. Batches are not taken.");
    }
    if (!message.has("id")) {
      return Optional.empty();
    }
    if (!isId(message.get("id"))) {
      return refuse(ErrorCodes.INVALID_REQUEST, "The id must be text or a whole number.");
    }
    JsonNode params = message.path("params");
    if (message.hasNonNull("params") && !params.isObject()) {
      return refuse(ErrorCodes.INVALID_PARAMS, "params must be an object.");
    }
    if (method.asText().equals(McpSchema.METHOD_INITIALIZE)
        && !params.path("protocolVersion").isTextual()) {
      return refuse(ErrorCodes.INVALID_PARAMS, "params.protocolVersion is missing.");
    }
    return method.asText().equals(McpSchema.METHOD_TOOLS_CALL) ? ofCall(params) : Optional.empty();
  }

  private static Optional<Refusal> ofCall(JsonNode call) {
    String name = call.path("name").asText();
    if (Catalogue.find(name).isEmpty()) {
      return refuse(
          ErrorCodes.INVALID_PARAMS,
          "There is no tool %s. See tools/list.".formatted(SafeText.quote(name, 60)));
    }
    return Stream.of("arguments", "_meta")
        .filter(key -> call.hasNonNull(key) && !call.get(key).isObject())
        .findFirst()
        .flatMap(key -> refuse(ErrorCodes.INVALID_PARAMS, "params." + key + " must be an object."));
  }

  private static Optional<Refusal> refuse(int code, String message) {
    return Optional.of(new Refusal(code, message));
  }

  private static boolean isId(JsonNode id) {
    return id.isTextual() || (id.isIntegralNumber() && id.canConvertToLong());
  }

  /** MCP leaves out an id that could not be read. The SDK's own type cannot. */
  ObjectNode replyTo(JsonNode request) {
    ObjectNode reply = Json.object().put("jsonrpc", McpSchema.JSONRPC_VERSION);
    if (isId(request.path("id"))) {
      reply.set("id", request.get("id"));
    }
    reply.putObject("error").put("code", code).put("message", message);
    return reply;
  }
}
