package dev.signbridge.cli.hwi;

import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * HWI's commands and flags in picocli's model, for completions and man pages. It parses nothing.
 */
public final class Grammar {
  private Grammar() {}

  /** Describes them on the {@code hwi} command, in place of the options that it inherits. */
  public static void describeOn(CommandSpec hwi) {
    List.copyOf(hwi.options()).forEach(hwi::remove);
    Flag.GLOBAL.forEach(flag -> hwi.addOption(option(flag)));
    for (Verb verb : Verb.values()) {
      CommandSpec command = CommandSpec.create();
      command.usageMessage().description(verb.help());
      verb.flags().forEach(flag -> command.addOption(option(flag)));
      for (String operand : verb.operands()) {
        command.addPositional(PositionalParamSpec.builder().paramLabel(operand).arity("1").build());
      }
      hwi.addSubcommand(verb.toString(), command);
    }
  }

  private static OptionSpec option(Flag flag) {
    String label = flag.value().label();
    return OptionSpec.builder(flag.names().toArray(String[]::new))
        .description(flag.help())
        .paramLabel(label)
        .arity(flag.value() == Value.NONE ? "0" : "1")
        .completionCandidates(label.contains("|") ? List.of(label.split("\\|", -1)) : List.of())
        .build();
  }
}
