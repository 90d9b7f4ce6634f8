package dev.signbridge.cli.manual;

import dev.signbridge.bridge.internal.catalogue.Argument;
import dev.signbridge.bridge.internal.catalogue.Catalogue;
import dev.signbridge.bridge.internal.catalogue.Parameter;
import dev.signbridge.bridge.internal.catalogue.Tool;
import dev.signbridge.bridge.internal.catalogue.ToolEntry;
import dev.signbridge.bridge.internal.catalogue.ValueType;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** The text of {@code docs/tools.md}. */
final class ToolReference {
  private final StringBuilder page = new StringBuilder();
  private final Map<String, String> firstWithTable = new HashMap<>();

  private ToolReference() {}

  static String text() {
    return new ToolReference().write(Catalogue.tools());
  }

  private String write(List<ToolEntry> tools) {
    page.append(Markdown.notice("the catalogue"))
        .append("# Tool reference\n\n")
        .append(
            "Each tool is [a command, an MCP tool and a Java method](payments.md#tools). On the command line `feeRate` is\n")
        .append(
            "`--fee-rate`, and a list is a repeated flag. Arguments in **bold** are required. `signbridge tools --json` has the\n")
        .append("full schemas of arguments and results.\n")
        .append(Markdown.header("Effect", "Tools"));
    for (Tool.Effect effect : Tool.Effect.values()) {
      page.append(
          Markdown.row(
              effect.name().toLowerCase(Locale.ROOT),
              tools.stream()
                  .filter(tool -> tool.declared().effect() == effect)
                  .map(tool -> Markdown.link(tool.name()))
                  .collect(Collectors.joining(", "))));
    }
    tools.forEach(this::section);
    return page.toString();
  }

  private void section(ToolEntry tool) {
    page.append(
        "\n## %s\n\n%s".formatted(tool.name(), Markdown.prose(tool.declared().description())));
    tool.optIn()
        .ifPresent(
            group ->
                page.append(
                    " Agents need [`%s`](rules.md#tools-that-the-owner-enables)."
                        .formatted(group.id())));
    page.append("\n");
    if (!tool.parameters().isEmpty()) {
      String rows =
          tool.parameters().stream()
              .map(parameter -> row(tool, parameter))
              .collect(Collectors.joining());
      String first =
          tool.parameters().size() > 3 ? firstWithTable.putIfAbsent(rows, tool.name()) : null;
      page.append(
          first == null
              ? Markdown.header("Argument", "Default", "Meaning") + rows
              : "\nIt takes the arguments of %s.\n".formatted(Markdown.link(first)));
    }
    if (!tool.declared().example().isEmpty()) {
      page.append(
          "\n    signbridge %s %s\n"
              .formatted(
                  tool.name().replaceFirst("^prepare_", "prepare "), tool.declared().example()));
    }
  }

  private static String row(ToolEntry tool, Parameter parameter) {
    Argument declared = parameter.declared();
    String name = (parameter.isRequired() ? "**`%s`**" : "`%s`").formatted(parameter.name());
    String choices = String.join("`, `", declared.choices());
    return Markdown.row(
        name + (declared.flag().isEmpty() ? "" : ", `" + declared.flag() + "`"),
        tool.defaultOf(parameter).map(value -> "`" + value.asText() + "`").orElse(""),
        Markdown.prose(declared.value())
            + (choices.isEmpty() ? "" : " One of `" + choices + "`.")
            + range(parameter));
  }

  private static String range(Parameter parameter) {
    long least = parameter.declared().min();
    long most = parameter.declared().max();
    if (parameter.type() instanceof ValueType.Many) {
      return most == Long.MAX_VALUE ? " A list." : " A list of up to %s.".formatted(most);
    }
    if (most == Long.MAX_VALUE) {
      return "";
    }
    return least == 0 || least == Long.MIN_VALUE
        ? " At most %s.".formatted(most)
        : " From %s to %s.".formatted(least, most);
  }
}
