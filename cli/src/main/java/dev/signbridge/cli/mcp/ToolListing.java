package dev.signbridge.cli.mcp;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.bridge.internal.catalogue.Tool;
import dev.signbridge.bridge.internal.catalogue.ToolEntry;
import io.modelcontextprotocol.spec.McpSchema;
import io.modelcontextprotocol.spec.McpSchema.ToolAnnotations;
import java.util.List;
import java.util.Map;

/** A tool of the catalogue as {@code tools/list} gives it. */
final class ToolListing {
  private static final TypeReference<Map<String, Object>> SCHEMA = new TypeReference<>() {};

  private ToolListing() {}

  static McpSchema.Tool of(ToolEntry tool) {
    return McpSchema.Tool.builder(tool.name(), Wire.MAPPER.convertValue(tool.inputSchema(), SCHEMA))
        .description(tool.declared().description())
        .outputSchema(Wire.MAPPER.convertValue(topLevel(tool.outputSchema()), SCHEMA))
        .annotations(annotations(tool.declared().effect()))
        .build();
  }

  /**
   * The inside of a result's nested objects would be a quarter of the list that agents must read.
   */
  private static ObjectNode topLevel(ObjectNode schema) {
    for (JsonNode property : schema.path("properties")) {
      if ((property.has("items") ? property.get("items") : property) instanceof ObjectNode nested) {
        nested.remove(List.of("properties", "required"));
      }
    }
    return schema;
  }

  /**
   * A client may repeat an idempotent call unasked. A second prepare issues a second handle, and a
   * second send after a no on the device prompts again.
   */
  private static ToolAnnotations annotations(Tool.Effect effect) {
    return switch (effect) {
      case READS -> hints().readOnlyHint(true).idempotentHint(true).build();
      case PAIRS -> hints().idempotentHint(true).build();
      case CANCELS -> hints().destructiveHint(true).idempotentHint(true).build();
      case PREPARES, SIGNS, SENDS -> hints().destructiveHint(true).build();
    };
  }

  private static ToolAnnotations.Builder hints() {
    return ToolAnnotations.builder()
        .readOnlyHint(false)
        .destructiveHint(false)
        .idempotentHint(false);
  }
}
