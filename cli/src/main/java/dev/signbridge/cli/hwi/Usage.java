package dev.signbridge.cli.hwi;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The text of {@code --help}. */
final class Usage {
  private Usage() {}

  static List<String> of(Optional<Verb> verb) {
    List<String> lines = new ArrayList<>();
    if (verb.isPresent()) {
      String operands = String.join(" ", verb.get().operands());
      lines.add(
          "Usage: signbridge hwi [OPTIONS] %s [ITS OPTIONS] %s"
              .formatted(verb.get(), operands)
              .strip());
      lines.add(verb.get().help());
    } else {
      lines.add("Usage: signbridge hwi [OPTIONS] COMMAND ...");
      lines.add("HWI's command line for a Ledger. Each reply is one line of JSON.");
      lines.add("Every command but enumerate and installudevrules needs -f or -t.");
      lines.add("\nCommands:");
      Stream.of(Verb.values()).forEach(each -> lines.add(row(each.toString(), each.help())));
    }
    lines.add("\nOptions:");
    for (Flag flag : verb.map(Verb::flags).orElse(Flag.GLOBAL)) {
      lines.add(row(String.join(", ", flag.names()) + " " + flag.value().label(), flag.help()));
    }
    return lines;
  }

  private static String row(String name, String help) {
    return "  %-26s  %s".formatted(name, help);
  }
}
