package dev.signbridge.cli;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import picocli.CommandLine.Command;

/** The parent of the prepare tools, which {@link ToolCommand} adds. */
@Command(
    name = "prepare",
    description = "Build a transaction, review it and print its handle. Needs no device.",
    synopsisSubcommandLabel = "TOOL",
    commandListHeading = "Tools:%n",
    footerHeading = RootCommand.EXAMPLES,
    footer = {
      "  signbridge prepare btc_send --to bc1q… --amount 0.01",
      "  signbridge prepare token_send --help"
    })
final class PrepareCommand implements Runnable {
  @Override
  public void run() {
    throw new SignBridgeException(
        ErrorCode.USAGE, "No tool was named.", "See `signbridge prepare --help` for the tools.");
  }
}
