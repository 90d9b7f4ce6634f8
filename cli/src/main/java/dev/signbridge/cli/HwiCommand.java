package dev.signbridge.cli;

import dev.signbridge.cli.hwi.Hwi;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParentCommand;

/**
 * HWI's interface, which has a grammar of its own. {@link Main} starts it without picocli, unless
 * options come before it.
 */
@Command(
    name = HwiCommand.NAME,
    description = {
      "Take HWI's flags and commands and give its JSON, for Bitcoin Core and HWI's other callers.",
      "`signbridge hwi --help` lists them. SignBridge's own options go before `hwi`."
    },
    preprocessor = HwiCommand.TakeAll.class,
    footerHeading = RootCommand.EXAMPLES,
    footer = {
      "  signbridge hwi enumerate",
      "  signbridge --device virtual hwi -t ledger getdescriptors",
      "  bitcoind -signer=\"signbridge hwi\""
    })
final class HwiCommand implements Runnable, CommandLine.IExitCodeGenerator {
  static final String NAME = "hwi";
  private static final String SPECULOS_DEFAULT = "tcp:127.0.0.1:9999";

  @ParentCommand private RootCommand root;

  private final List<String> words = new ArrayList<>();
  private int status;

  static int run(Terminal terminal, List<String> words) {
    return run(new RootCommand(terminal, new Printer(terminal, false)), words);
  }

  private static int run(RootCommand root, List<String> words) {
    Terminal terminal = root.terminal();
    Hwi.Surroundings surroundings =
        new Hwi.Surroundings(
            terminal.in(),
            terminal.out(),
            terminal.err(),
            terminal.environment(),
            root.home(),
            root.deviceName(),
            SPECULOS_DEFAULT,
            DeviceNames::parse,
            Cli::explain);
    return new Hwi(surroundings, new Narrator(root)).run(words);
  }

  @Override
  public void run() {
    status = run(root, words);
  }

  @Override
  public int getExitCode() {
    return status;
  }

  /** Leaves picocli none of the words after the command's name. */
  static final class TakeAll implements IParameterPreprocessor {
    @Override
    public boolean preprocess(
        Stack<String> rest, CommandSpec command, ArgSpec none, Map<String, Object> info) {
      while (!rest.isEmpty()) {
        ((HwiCommand) command.userObject()).words.add(rest.pop());
      }
      return true;
    }
  }
}
