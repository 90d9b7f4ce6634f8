package dev.signbridge.cli;

import static java.util.Objects.requireNonNull;

import dev.signbridge.cli.hwi.Grammar;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Every command and tool, for the build to write completions and man pages from. Not API. */
public final class CommandTree {
  private CommandTree() {}

  /** Returns the tree of which a run builds only the part that its words can name. */
  public static CommandSpec whole() {
    Terminal terminal = Terminal.system();
    RootCommand root = new RootCommand(terminal, new Printer(terminal, false));
    CommandLine parser = new CommandLine(root);
    ToolCommand.addAllTo(parser, root);
    Grammar.describeOn(
        requireNonNull(parser.getSubcommands().get(HwiCommand.NAME)).getCommandSpec());
    return parser.getCommandSpec();
  }
}
