package dev.signbridge.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.internal.Json;
import dev.signbridge.bridge.internal.catalogue.Catalogue;
import dev.signbridge.bridge.internal.catalogue.ToolEntry;
import dev.signbridge.bridge.internal.view.Columns;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "tools",
    description = "List the tools. Each is a command of its own, and an MCP tool.",
    footerHeading = RootCommand.EXAMPLES,
    footer = {"  signbridge tools --json", "  signbridge get_btc_balance --help"})
final class ToolsCommand implements Runnable {
  @ParentCommand private RootCommand root;

  @Override
  public void run() {
    ObjectNode document = Json.object();
    Columns table = new Columns();
    for (ToolEntry tool : Catalogue.tools()) {
      String description = tool.declared().description();
      table.add(tool.name(), description.replaceFirst("(?<=\\.) .*", ""));
      ObjectNode entry =
          document
              .withArrayProperty("tools")
              .addObject()
              .put("name", tool.name())
              .put("description", description);
      entry.set("inputSchema", tool.inputSchema());
      entry.set("outputSchema", tool.outputSchema());
    }
    root.printer().result(document, table.lines());
  }
}
