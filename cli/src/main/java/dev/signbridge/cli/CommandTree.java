package dev.signbridge.cli;

import static java.util.Objects.requireNonNull;

import dev.signbridge.cli.hwi.Grammar;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** Every command and tool, for the build to write completions and man pages from. Not API. */
public final class CommandTree {
  private static final List<Class<?>> COMMANDS =
      List.of(
          DevicesCommand.class,
          PairCommand.class,
          AccountsCommand.class,
          AddressCommand.class,
          PolicyCommand.class,
          PrepareCommand.class,
          ReviewCommand.class,
          SignCommand.class,
          SignMessageCommand.class,
          VerifyMessageCommand.class,
          SignAuthorizationCommand.class,
          SendCommand.class,
          StatusCommand.class,
          CancelCommand.class,
          HistoryCommand.class,
          WatchCommand.class,
          PsbtCommand.class,
          DescriptorsCommand.class,
          ExportCommand.class,
          RestoreCommand.class,
          ForgetCommand.class,
          BalanceCommand.class,
          DoctorCommand.class,
          ToolsCommand.class,
          McpCommand.class,
          VirtualDeviceCommand.class,
          HwiCommand.class,
          HelpCommand.class);

  private CommandTree() {}

  /** Reading a command's options costs start-up time, so a line that names one gets only that. */
  static CommandLine forLine(RootCommand root, List<String> words) {
    String first = firstAfterSharedOptions(words);
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(
                command ->
                    requireNonNull(command.getAnnotation(Command.class)).name().equals(first))
            .filter(command -> command != HelpCommand.class)
            .toList();
    CommandLine parser = parser(root, named.isEmpty() ? COMMANDS : named);
    if (named.isEmpty() || named.contains(PrepareCommand.class)) {
      ToolCommand.addTo(parser, root, words);
    }
    return parser;
  }

  private static String firstAfterSharedOptions(List<String> words) {
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      if (word.equals("--device") || word.equals("--home")) {
        i++;
      } else if (!word.matches("--json|--debug|--(device|home)=.*")) {
        return word;
      }
    }
    return "";
  }

  private static CommandLine parser(RootCommand root, List<Class<?>> commands) {
    CommandLine parser = new CommandLine(root);
    commands.forEach(parser::addSubcommand);
    return parser;
  }

  /** Returns the tree of which a run builds only the part that its words can name. */
  public static CommandSpec whole() {
    Terminal terminal = Terminal.system();
    RootCommand root = new RootCommand(terminal, new Printer(terminal, false));
    CommandLine parser = parser(root, COMMANDS);
    ToolCommand.addAllTo(parser, root);
    Grammar.describeOn(
        requireNonNull(parser.getSubcommands().get(HwiCommand.NAME)).getCommandSpec());
    return parser.getCommandSpec();
  }
}
