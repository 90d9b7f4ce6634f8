package dev.signbridge.cli.mcp;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.signbridge.bridge.internal.catalogue.Tool;
import dev.signbridge.bridge.internal.catalogue.ToolEntry;
import io.modelcontextprotocol.spec.McpSchema;
import io.modelcontextprotocol.spec.McpSchema.ToolAnnotations;
import java.util.Map;

/** A tool of the catalogue as {@code tools/list} gives it. */
final class ToolListing {
  private static final TypeReference<Map<String, Object>> SCHEMA = new TypeReference<>() {};

  private ToolListing() {}

  static McpSchema.Tool of(ToolEntry tool) {
    return McpSchema.Tool.builder(tool.name(), Wire.MAPPER.convertValue(tool.inputSchema(), SCHEMA))
        .description(tool.declared().description())
        .outputSchema(Wire.MAPPER.convertValue(tool.outputSchema(), SCHEMA))
        .annotations(annotations(tool.declared().effect()))
        .build();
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
