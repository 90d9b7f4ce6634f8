package dev.signbridge.cli.hwi;

import static java.util.stream.Collectors.joining;

import dev.signbridge.base.internal.SafeText;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Reads a command line with the habits of Python's argparse, on which HWI's callers rely: any
 * unambiguous start of a long option, {@code --flag=value}, {@code -fVALUE}, joined short options,
 * and negative numbers or text with a space as plain values.
 */
final class RequestParser {
  private static final Pattern NEGATIVE_NUMBER = Pattern.compile("-[0-9]+|-[0-9]*\\.[0-9]+");
  private static final int MAX_QUOTED = 60;

  private final Deque<String> words;
  private final Map<Flag, String> flags = new EnumMap<>(Flag.class);
  private final List<String> operands = new ArrayList<>();
  private final List<String> unknown = new ArrayList<>();
  private Optional<Verb> verb = Optional.empty();
  private boolean optionsHaveEnded;

  private RequestParser(List<String> words) {
    this.words = new ArrayDeque<>(words);
  }

  static Request parse(List<String> words) {
    return new RequestParser(words).request();
  }

  private Request request() {
    while (!words.isEmpty() && !asksAboutItself()) {
      String word = words.pop();
      if (optionsHaveEnded || !isOption(word)) {
        takePositional(word);
      } else if (word.equals("--")) {
        optionsHaveEnded = true;
      } else {
        takeOption(word);
      }
    }
    if (!asksAboutItself()) {
      requireComplete();
    }
    return new Request(verb, flags, operands);
  }

  private boolean asksAboutItself() {
    return flags.containsKey(Flag.HELP) || flags.containsKey(Flag.VERSION);
  }

  private boolean isOption(String word) {
    if (!word.startsWith("-") || word.length() == 1) {
      return false;
    }
    return !matches(word).isEmpty()
        || !(NEGATIVE_NUMBER.matcher(word).matches() || word.contains(" "));
  }

  private List<Flag> matches(String word) {
    boolean isLong = word.startsWith("--");
    String name = isLong ? word.split("=", 2)[0] : word.substring(0, 2);
    List<Flag> offered = verb.map(Verb::flags).orElse(Flag.GLOBAL);
    List<Flag> exact = offered.stream().filter(flag -> flag.names().contains(name)).toList();
    return exact.isEmpty() && isLong
        ? offered.stream().filter(flag -> flag.toString().startsWith(name)).toList()
        : exact;
  }

  private void takePositional(String word) {
    if (verb.isEmpty()) {
      verb =
          Optional.of(Verb.named(word).orElseThrow(() -> wrong(quote(word) + " is not a command")));
    } else if (operands.size() < verb.get().operands().size()) {
      operands.add(
          read(verb.get().operandValue(), verb.get().operands().get(operands.size()), word));
    } else {
      unknown.add(word);
    }
  }

  private void takeOption(String word) {
    List<Flag> found = matches(word);
    if (found.isEmpty()) {
      unknown.add(word);
      return;
    }
    if (found.size() > 1) {
      throw wrong("%s could mean %s".formatted(quote(word), list(found)));
    }
    Flag flag = found.get(0);
    int nameEnd = word.startsWith("--") ? word.split("=", 2)[0].length() : 2;
    String rest = word.substring(nameEnd);
    if (flag.value() != Value.NONE) {
      String value =
          rest.isEmpty() ? nextValue(flag) : rest.substring(rest.startsWith("=") ? 1 : 0);
      set(flag, read(flag.value(), flag.toString(), value));
      return;
    }
    if (!rest.isEmpty()) {
      if (rest.startsWith("=") || rest.startsWith("-") || matches("-" + rest).isEmpty()) {
        throw wrong(flag + " takes no value");
      }
      words.push("-" + rest);
    }
    set(flag, "");
  }

  private String nextValue(Flag flag) {
    if (words.isEmpty() || isOption(words.element())) {
      throw wrong(flag + " needs a value");
    }
    return words.pop();
  }

  private void set(Flag flag, String value) {
    flags.put(flag, value);
    for (List<Flag> group : verb.map(Verb::alternatives).orElse(List.of())) {
      List<Flag> given = group.stream().filter(this::differsFromDefault).toList();
      if (given.size() > 1) {
        throw wrong("Give only one of " + list(given));
      }
    }
  }

  /** To argparse, an option that repeats its default conflicts with nothing. */
  private boolean differsFromDefault(Flag flag) {
    return flags.containsKey(flag) && !(flag == Flag.ADDR_TYPE && "wit".equals(flags.get(flag)));
  }

  private void requireComplete() {
    Verb chosen = verb.orElseThrow(() -> wrong("No command was given"));
    if (operands.size() < chosen.operands().size()) {
      throw wrong("%s needs %s".formatted(chosen, String.join(" and ", chosen.operands())));
    }
    if (!chosen.needsOneOf().isEmpty()
        && chosen.needsOneOf().stream().noneMatch(flags::containsKey)) {
      throw wrong("%s needs one of %s".formatted(chosen, list(chosen.needsOneOf())));
    }
    if (!unknown.isEmpty()) {
      throw wrong("%s is not an argument in that place".formatted(quote(unknown.get(0))));
    }
  }

  private String read(Value kind, String name, String word) {
    String wanted = kind == Value.INTEGER ? "a whole number" : kind.label();
    return kind.read(word)
        .orElseThrow(() -> wrong("%s takes %s, not %s".formatted(name, wanted, quote(word))));
  }

  private HwiException wrong(String problem) {
    return new HwiException(
        HwiCode.MISSING_ARGUMENTS,
        "%s. See `signbridge hwi %s--help`."
            .formatted(problem, verb.map(chosen -> chosen + " ").orElse("")));
  }

  private static String list(List<Flag> flags) {
    return flags.stream().map(Flag::toString).collect(joining(", "));
  }

  private static String quote(String word) {
    return SafeText.quote(word, MAX_QUOTED);
  }
}
