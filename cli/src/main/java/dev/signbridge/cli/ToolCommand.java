package dev.signbridge.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Json;
import dev.signbridge.bridge.internal.catalogue.Catalogue;
import dev.signbridge.bridge.internal.catalogue.Parameter;
import dev.signbridge.bridge.internal.catalogue.ToolEntry;
import dev.signbridge.bridge.internal.catalogue.ValueType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** A tool of the catalogue as a command, with a flag for each argument. */
final class ToolCommand implements Runnable {
  private static final String PREPARE = "prepare_";

  private final RootCommand root;
  private final ToolEntry tool;
  private final Map<ArgSpec, Parameter> parameters = new LinkedHashMap<>();

  private ToolCommand(RootCommand root, ToolEntry tool) {
    this.root = root;
    this.tool = tool;
  }

  /**
   * Reading the catalogue costs start-up time, so it is left out for a line that can name no tool.
   */
  static void addTo(CommandLine parser, RootCommand root, List<String> words) {
    boolean prepares = words.contains("prepare");
    if (!prepares && words.stream().noneMatch(word -> word.matches("[a-z]+(_[a-z0-9]+)+"))) {
      return;
    }
    CommandLine prepare = requireNonNull(parser.getSubcommands().get("prepare"));
    for (ToolEntry tool : Catalogue.tools()) {
      String name = tool.name();
      if (words.contains(name) && !parser.getSubcommands().containsKey(name)) {
        CommandSpec spec = new ToolCommand(root, tool).spec(name);
        spec.usageMessage().hidden(true);
        parser.addSubcommand(name, spec);
      }
      if (prepares && name.startsWith(PREPARE)) {
        String bare = name.substring(PREPARE.length());
        String typed =
            Stream.of(name, bare.replace('_', '-'))
                .filter(words::contains)
                .findFirst()
                .orElse(bare);
        prepare.addSubcommand(typed, new ToolCommand(root, tool).spec("prepare " + bare));
      }
    }
  }

  /** Adds each tool once, under the name that the manual gives it. */
  static void addAllTo(CommandLine parser, RootCommand root) {
    addTo(parser, root, List.of("prepare"));
    for (ToolEntry tool : Catalogue.tools()) {
      String name = tool.name();
      if (!name.startsWith(PREPARE) && !parser.getSubcommands().containsKey(name)) {
        parser.addSubcommand(name, new ToolCommand(root, tool).spec(name));
      }
    }
  }

  private CommandSpec spec(String invocation) {
    CommandSpec spec = CommandSpec.wrapWithoutInspection(this);
    spec.usageMessage()
        .description(literal(tool.declared().description()).split("(?<=\\.) ", 2))
        .sortOptions(false)
        .abbreviateSynopsis(true)
        .footerHeading(RootCommand.EXAMPLES)
        .footer(
            literal("  signbridge " + invocation + " " + tool.declared().example())
                .stripTrailing());
    for (Parameter parameter : tool.parameters()) {
      OptionSpec flag =
          flag(parameter, dashed(parameter.name()))
              .description(describe(parameter))
              .completionCandidates(List.of(parameter.declared().choices()))
              .build();
      add(spec, flag, parameter);
      for (String alias : List.of("--" + parameter.name(), parameter.declared().flag())) {
        if (!alias.isEmpty() && !alias.equals(flag.longestName())) {
          add(spec, flag(parameter, alias).hidden(true).build(), parameter);
        }
      }
      if (parameter.declared().positional()) {
        String label = parameter.name().toUpperCase(Locale.ROOT);
        add(
            spec,
            PositionalParamSpec.builder()
                .index("0")
                .arity("0..1")
                .required(false)
                .type(String.class)
                .paramLabel(label)
                .description("The same as " + flag.longestName() + ".")
                .build(),
            parameter);
      }
    }
    return spec;
  }

  private void add(CommandSpec spec, ArgSpec argument, Parameter parameter) {
    spec.add(argument);
    parameters.put(argument, parameter);
  }

  /** Every value is read as text, so that the catalogue judges it as it does over MCP. */
  private static OptionSpec.Builder flag(Parameter parameter, String name) {
    OptionSpec.Builder flag =
        OptionSpec.builder(name).paramLabel("VALUE").type(String.class).arity("1");
    if (parameter.type() == ValueType.Scalar.BOOLEAN) {
      return flag.arity("0..1")
          .fallbackValue("true")
          .paramLabel("false")
          .preprocessor(ToolCommand::keepBareFlagBare);
    }
    return parameter.type() instanceof ValueType.Many
        ? flag.type(List.class).auxiliaryTypes(String.class)
        : flag;
  }

  /** The word after a switch is its value only if it is true or false. */
  @SuppressWarnings("JdkObsolete")
  private static boolean keepBareFlagBare(
      java.util.Stack<String> words, CommandSpec command, ArgSpec flag, Map<String, Object> info) {
    boolean attached = !" ".equals(info.get("separator"));
    if (!attached && (words.isEmpty() || !words.peek().matches("true|false"))) {
      words.push("true");
    }
    return false;
  }

  private String describe(Parameter parameter) {
    String choices = String.join(", ", parameter.declared().choices());
    return literal(
        (parameter.isRequired() ? "Required. " : "")
            + parameter.declared().value()
            + (choices.isEmpty() ? "" : " One of: " + choices + ".")
            + (parameter.type() instanceof ValueType.Many ? " May be repeated." : "")
            + tool.defaultOf(parameter)
                .map(value -> " Default: " + value.asText() + ".")
                .orElse(""));
  }

  @Override
  public void run() {
    ObjectNode arguments = Json.object();
    parameters.forEach(
        (argument, parameter) -> {
          Object given = argument.getValue();
          if (given != null
              && arguments.replace(parameter.name(), json(parameter.type(), given)) != null) {
            throw new SignBridgeException(
                ErrorCode.CONFLICTING_ARGUMENTS,
                "The argument %s was given twice.".formatted(parameter.name()),
                "Give it once.");
          }
        });
    ResultView.print(
        tool.call(root.bridge(), arguments, new Narrator(root)),
        tool.name().startsWith(PREPARE),
        root.printer());
  }

  private static JsonNode json(ValueType type, Object given) {
    return given instanceof List<?> words
        ? Json.object()
            .arrayNode()
            .addAll(words.stream().map(word -> type.fromWord(word.toString())).toList())
        : type.fromWord(given.toString());
  }

  private static String dashed(String camelCase) {
    return "--" + camelCase.replaceAll("(?<=[a-z0-9])(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
  }

  /** Picocli reads its texts as format strings. */
  private static String literal(String text) {
    return text.replace("%", "%%");
  }
}
