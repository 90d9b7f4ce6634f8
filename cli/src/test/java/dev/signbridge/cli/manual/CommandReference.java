package dev.signbridge.cli.manual;

import dev.signbridge.cli.CommandTree;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The text of {@code docs/commands.md}. */
final class CommandReference {
  private final StringBuilder page = new StringBuilder();

  private CommandReference() {}

  static String text() {
    return new CommandReference().write(CommandTree.whole());
  }

  private String write(CommandSpec root) {
    page.append(Markdown.notice("the commands' help"))
        .append("# Command reference\n\n")
        .append(
            "`signbridge help COMMAND` prints the same. [Command line](cli.md) explains input and results, and each\n")
        .append("[tool](tools.md) is a command too.\n\n")
        .append(
            below(root)
                .map(command -> Markdown.link(name(command)))
                .collect(Collectors.joining(", ")))
        .append("\n\n## General options\n");
    arguments(root);
    below(root).forEach(this::section);
    return page.toString();
  }

  private void section(CommandSpec command) {
    page.append(
        "\n## %s\n\n%s\n".formatted(name(command), prose(command.usageMessage().description())));
    if (name(command).equals("hwi")) {
      page.append("\nIts flags and commands are in [HWI and Bitcoin Core](hwi.md#commands).\n");
      return;
    }
    arguments(command);
    String examples =
        Arrays.stream(command.usageMessage().footer())
            .map(line -> line.formatted().strip() + "\n")
            .collect(Collectors.joining());
    if (!examples.isBlank()) {
      page.append("\n```sh\n").append(examples).append("```\n");
    }
    below(command).forEach(this::section);
  }

  private void arguments(CommandSpec command) {
    List<ArgSpec> arguments =
        Stream.<ArgSpec>concat(command.positionalParameters().stream(), command.options().stream())
            .filter(argument -> !argument.hidden() && !argument.inherited())
            .toList();
    if (!arguments.isEmpty()) {
      page.append(Markdown.header("Argument", "Meaning"));
    }
    for (ArgSpec argument : arguments) {
      page.append(Markdown.row("`" + spelling(argument) + "`", prose(argument.description())));
    }
  }

  private static String spelling(ArgSpec argument) {
    if (argument instanceof OptionSpec option) {
      return option.longestName() + (option.arity().max() == 0 ? "" : " " + option.paramLabel());
    }
    String label = argument.paramLabel() + (argument.isMultiValue() ? "…" : "");
    return argument.arity().min() == 0 ? "[" + label + "]" : label;
  }

  private static Stream<CommandSpec> below(CommandSpec command) {
    return command.subcommands().values().stream()
        .distinct()
        .map(CommandLine::getCommandSpec)
        .filter(child -> !child.usageMessage().hidden() && !isTool(child));
  }

  private static boolean isTool(CommandSpec command) {
    return !command.userObject().getClass().isAnnotationPresent(CommandLine.Command.class);
  }

  private static String name(CommandSpec command) {
    return command.qualifiedName().substring("signbridge ".length());
  }

  private static String prose(String[] lines) {
    return Markdown.prose(String.join(" ", lines).replace("%n", " ").replace("%%", "%"));
  }
}
