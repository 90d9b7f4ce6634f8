package dev.signbridge.distribution;

import static java.util.function.Predicate.not;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** A command as its help shows it: without what is hidden, and once for all its aliases. */
record Topic(CommandSpec spec) {
  /** Returns the words that name it, such as {@code signbridge prepare btc_send}. */
  String path() {
    return spec.qualifiedName(" ");
  }

  String pageName() {
    return spec.qualifiedName("-");
  }

  List<String> description() {
    return lines(spec.usageMessage().description());
  }

  String summary() {
    return firstSentence(description());
  }

  List<Topic> children() {
    return spec.subcommands().values().stream()
        .distinct()
        .map(CommandLine::getCommandSpec)
        .filter(child -> !child.usageMessage().hidden())
        .map(Topic::new)
        .toList();
  }

  List<Topic> withDescendants() {
    return Stream.concat(
            Stream.of(this), children().stream().flatMap(child -> child.withDescendants().stream()))
        .toList();
  }

  /** Returns its own options, and then those that it inherits. */
  List<OptionSpec> options() {
    return spec.options().stream()
        .filter(not(ArgSpec::hidden))
        .sorted(Comparator.comparing(ArgSpec::inherited))
        .toList();
  }

  List<PositionalParamSpec> positionals() {
    return spec.positionalParameters().stream().filter(not(ArgSpec::hidden)).toList();
  }

  static boolean needsValue(OptionSpec option) {
    return option.arity().min() > 0;
  }

  static String summary(ArgSpec argument) {
    return firstSentence(List.of(argument.description()));
  }

  /** Picocli's usage texts are format strings. */
  static List<String> lines(String... formats) {
    return Arrays.stream(formats).flatMap(format -> format.formatted().lines()).toList();
  }

  private static String firstSentence(List<String> lines) {
    return String.join(" ", lines)
        .replaceAll("\\s+", " ")
        .replaceFirst("^Required\\. ", "(required) ")
        .replaceFirst("\\.( .*)?$", "");
  }
}
