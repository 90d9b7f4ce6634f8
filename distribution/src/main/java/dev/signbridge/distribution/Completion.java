package dev.signbridge.distribution;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * A shell's completion script: a fixed part that walks the typed words, and a table of what may
 * follow each command. Picocli's own generator has no fish and no descriptions, and matches a
 * command's name anywhere on the line.
 *
 * <p>A row of the table is a word, its kind, its choices and its description. The kinds are {@code
 * command}, {@code switch}, {@code value} and {@code file} for options that take one, and {@code
 * argument} and {@code argument-file} for what stands by position.
 */
enum Completion {
  BASH("completion.bash", "  %s) rows=(\n%s\n  ) ;;\n"),
  ZSH("completion.zsh", "  %s) rows=(\n%s\n  ) ;;\n"),
  FISH("completion.fish", "  case %s\n    set rows \\\n%s\n");

  private static final Pattern FILE_LABEL = Pattern.compile("FILE|FOLDER");

  private final String template;
  private final String branch;

  Completion(String template, String branch) {
    this.template = template;
    this.branch = branch;
  }

  String script(Topic root) throws IOException {
    String separator = this == FISH ? " \\\n" : "\n";
    StringBuilder table = new StringBuilder();
    for (Topic topic : root.withDescendants()) {
      String rows = rows(topic).map(row -> "    " + quote(row)).collect(joining(separator));
      table.append(branch.formatted(quote(topic.path()), rows));
    }
    try (InputStream text = requireNonNull(Completion.class.getResourceAsStream(template))) {
      return new String(text.readAllBytes(), UTF_8).replace("@TABLE@\n", table);
    }
  }

  private Stream<String> rows(Topic topic) {
    Stream.Builder<String> rows = Stream.builder();
    for (Topic child : topic.children()) {
      rows.add(row(child.spec().name(), "command", "", child.summary()));
    }
    for (OptionSpec option : topic.options()) {
      String kind = !Topic.needsValue(option) ? "switch" : namesFile(option) ? "file" : "value";
      for (String name : option.names()) {
        rows.add(row(name, kind, choices(option), Topic.summary(option)));
      }
    }
    // Only the first place is completed, and a file in any.
    topic.positionals().stream()
        .limit(1)
        .forEach(first -> rows.add(row("", "argument", choices(first), "")));
    if (topic.positionals().stream().anyMatch(Completion::namesFile)) {
      rows.add(row("", "argument-file", "", ""));
    }
    return rows.build();
  }

  private String row(String word, String kind, String choices, String description) {
    return String.join("|", word, kind, choices, this == BASH ? "" : description.replace('|', '/'));
  }

  private static boolean namesFile(ArgSpec argument) {
    return Arrays.asList(argument.auxiliaryTypes()).contains(Path.class)
        || FILE_LABEL.matcher(argument.paramLabel()).find();
  }

  private static String choices(ArgSpec argument) {
    Iterable<String> candidates = argument.completionCandidates();
    if (candidates == null) {
      return "";
    }
    String choices = String.join(" ", candidates);
    return argument.typeInfo().isEnum() ? choices.toLowerCase(Locale.ROOT) : choices;
  }

  private String quote(String text) {
    return "'"
        + (this == FISH
            ? text.replace("\\", "\\\\").replace("'", "\\'")
            : text.replace("'", "'\\''"))
        + "'";
  }
}
