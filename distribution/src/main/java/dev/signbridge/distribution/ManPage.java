package dev.signbridge.distribution;

import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** A command's help in roff. Picocli's own generator stops at AsciiDoc, which needs Ruby. */
final class ManPage {
  private final List<String> lines = new ArrayList<>();
  private final Topic topic;

  private ManPage(Topic topic) {
    this.topic = topic;
  }

  static String of(Topic topic, String version, LocalDate date) {
    ManPage page = new ManPage(topic);
    page.heading(version, date);
    page.synopsis();
    page.section(
        "DESCRIPTION",
        topic.description().stream().filter(line -> !line.isBlank()).map(ManPage::escape).toList());
    page.section(
        "COMMANDS",
        topic.children().stream()
            .map(child -> item(bold(child.spec().name()), child.summary() + "."))
            .toList());
    page.section(
        "ARGUMENTS",
        topic.positionals().stream()
            .map(argument -> item(label(argument), describe(argument)))
            .toList());
    page.section(
        "OPTIONS",
        topic.options().stream().map(option -> item(usage(option), describe(option))).toList());
    page.exitStatus();
    page.examples();
    page.seeAlso();
    return String.join("\n", page.lines) + "\n";
  }

  private void heading(String version, LocalDate date) {
    String title = escape(topic.pageName().toUpperCase(Locale.ROOT));
    lines.add(
        ".TH %s 1 %s \"SignBridge %s\" \"SignBridge Manual\"".formatted(title, date, version));
    // A hyphen added to an address or a flag would be copied with it.
    lines.add(".nh");
    lines.add(".ad l");
    section("NAME", List.of(escape(topic.pageName() + " - " + topic.summary())));
  }

  private void synopsis() {
    List<String> words = new ArrayList<>(List.of(bold(topic.path()), "[\\fIOPTIONS\\fR]"));
    topic.options().stream().filter(ArgSpec::required).map(ManPage::usage).forEach(words::add);
    for (PositionalParamSpec argument : topic.positionals()) {
      String word = label(argument) + (argument.isMultiValue() ? "..." : "");
      words.add(argument.arity().min() > 0 ? word : "[" + word + "]");
    }
    if (!topic.children().isEmpty()) {
      words.add(italic(topic.spec().usageMessage().synopsisSubcommandLabel()));
    }
    section("SYNOPSIS", words);
  }

  private void exitStatus() {
    section(
        "EXIT STATUS",
        topic.spec().usageMessage().exitCodeList().entrySet().stream()
            .map(status -> item(bold(status.getKey()), status.getValue()))
            .toList());
  }

  private void examples() {
    List<String> footer = Topic.lines(topic.spec().usageMessage().footer());
    if (!footer.isEmpty()) {
      String text = footer.stream().map(line -> escape(line.strip())).collect(joining("\n"));
      section("EXAMPLES", List.of(".nf", text, ".fi"));
    }
  }

  private void seeAlso() {
    List<Topic> related = new ArrayList<>();
    for (CommandSpec above = topic.spec().parent(); above != null; above = above.parent()) {
      related.add(0, new Topic(above));
    }
    related.addAll(topic.children());
    section(
        "SEE ALSO",
        List.of(
            related.stream().map(other -> bold(other.pageName()) + "(1)").collect(joining(",\n"))));
  }

  private void section(String title, List<String> content) {
    if (!content.isEmpty()) {
      lines.add(".SH " + title);
      lines.addAll(content);
    }
  }

  private static String item(String tag, String text) {
    return ".TP\n" + tag + (text.isBlank() ? "" : "\n" + escape(text));
  }

  private static String usage(OptionSpec option) {
    String names = Arrays.stream(option.names()).map(ManPage::bold).collect(joining(", "));
    if (Topic.needsValue(option)) {
      return names + " " + label(option);
    }
    return option.arity().max() > 0 ? names + "[=" + label(option) + "]" : names;
  }

  private static String describe(ArgSpec argument) {
    return String.join(" ", argument.description());
  }

  private static String label(ArgSpec argument) {
    return italic(argument.paramLabel());
  }

  private static String bold(String text) {
    return "\\fB" + escape(text) + "\\fR";
  }

  private static String italic(String text) {
    return "\\fI" + escape(text) + "\\fR";
  }

  /** Keeps roff from reading text as a request, or from prettifying what people paste. */
  static String escape(String text) {
    String escaped = text.codePoints().mapToObj(ManPage::escape).collect(joining());
    return escaped.startsWith(".") ? "\\&" + escaped : escaped;
  }

  private static String escape(int character) {
    return switch (character) {
      case '\\' -> "\\e";
      case '-' -> "\\-";
      case '\'' -> "\\(aq";
      case '`' -> "\\(ga";
      case '"' -> "\\(dq";
      case '^' -> "\\(ha";
      case '~' -> "\\(ti";
      default ->
          character < 0x80 ? Character.toString(character) : "\\[u%04X]".formatted(character);
    };
  }
}
