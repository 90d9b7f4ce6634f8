package dev.signbridge.bridge.internal.rules;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.Caller;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.catalogue.Catalogue;
import dev.signbridge.bridge.internal.catalogue.ToolEntry;
import dev.signbridge.bridge.internal.config.ToolGroup;
import java.util.Optional;

/** Decides which tools a caller may use. The owner may use them all. */
public record ToolAccess(Workspace workspace) {
  public boolean allows(String tool) {
    return groupOf(tool).map(this::allows).orElse(true);
  }

  public void require(String tool) {
    groupOf(tool).ifPresent(this::require);
  }

  public void require(ToolGroup group) {
    if (!allows(group)) {
      throw refusal(group);
    }
  }

  public static SignBridgeException refusal(ToolGroup group) {
    return new SignBridgeException(
        ErrorCode.REFUSED_BY_RULES,
        "The owner has not enabled the %s tools for agents.".formatted(group.id()),
        "Only the owner can, by adding \"%s\" to mcp_tools under [rules] in config.toml."
            .formatted(group.id()));
  }

  private boolean allows(ToolGroup group) {
    return workspace.caller() == Caller.OWNER
        || workspace.config().rules().agentGroups().contains(group);
  }

  private static Optional<ToolGroup> groupOf(String tool) {
    return Catalogue.find(tool).flatMap(ToolEntry::optIn);
  }
}
