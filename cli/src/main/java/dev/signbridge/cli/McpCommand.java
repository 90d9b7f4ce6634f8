package dev.signbridge.cli;

import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.bridge.Caller;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.cli.mcp.ToolServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "mcp",
    description = "Serve the tools to an agent over MCP, on standard input and output.",
    footerHeading = RootCommand.EXAMPLES,
    footer = {"  signbridge mcp", "  signbridge mcp --device virtual --home ./trial"})
final class McpCommand implements Runnable {
  @ParentCommand private RootCommand root;

  @Override
  public void run() {
    SignBridge bridge = root.builder(root.deviceName()).caller(Caller.AGENT).build();
    new ToolServer(bridge, this::explain).serve(root.terminal().in(), root.terminal().out());
  }

  private SignBridgeException explain(Throwable failure) {
    if (root.debug) {
      SafeText.printStackTrace(failure, root.terminal().err());
    }
    return Cli.explain(failure);
  }
}
