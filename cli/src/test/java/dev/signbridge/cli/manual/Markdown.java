package dev.signbridge.cli.manual;

import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Turns help texts into Markdown. */
final class Markdown {
  private static final Pattern CODE_OR_MARKUP = Pattern.compile("`[^`]*`|[<*]");

  private Markdown() {}

  static String notice(String source) {
    return "<!-- `./test reference` writes this page from %s. Do not edit it. -->\n"
        .formatted(source);
  }

  static String prose(String text) {
    return CODE_OR_MARKUP
        .matcher(text.strip().replaceAll("\\s+", " "))
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    found.group().length() == 1 ? "\\" + found.group() : found.group()));
  }

  static String row(String... cells) {
    return Arrays.stream(cells)
        .map(cell -> cell.replace("|", "\\|"))
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  static String header(String... titles) {
    return "\n" + row(titles) + "| --- ".repeat(titles.length) + "|\n";
  }

  static String link(String heading) {
    return "[`%s`](#%s)".formatted(heading, anchor(heading));
  }

  /** Follows GitHub's rule. */
  static String anchor(String heading) {
    return heading
        .strip()
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\p{N}_ -]", "")
        .replace(' ', '-');
  }
}
