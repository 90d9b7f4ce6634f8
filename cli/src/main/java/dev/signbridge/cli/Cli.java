package dev.signbridge.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.bridge.internal.view.Style;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Runs one command line, and turns every failure into a message and an exit status. */
final class Cli {
  private Cli() {}

  static int run(Terminal terminal, String... arguments) {
    // Read here, so that they also hold for a line that does not parse.
    List<String> options = Arrays.stream(arguments).takeWhile(word -> !word.equals("--")).toList();
    Printer printer = new Printer(terminal, options.contains("--json"));
    try {
      CommandLine parser = parser(terminal, printer, options);
      CommandLine.ParseResult parsed = parser.parseArgs(arguments);
      if (!CommandLine.printHelpIfRequested(parsed)) {
        List<CommandLine> chain = parsed.asCommandLineList();
        Runnable command = chain.get(chain.size() - 1).getCommand();
        command.run();
        if (command instanceof CommandLine.IExitCodeGenerator own) {
          return own.getExitCode();
        }
      }
      printer.requireWritten();
      return 0;
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError | LinkageError e) {
      SignBridgeException error = explain(e);
      printer.failure(error);
      if (options.contains("--debug")) {
        SafeText.printStackTrace(e, terminal.err());
      }
      return error.code().exitStatus();
    }
  }

  private static CommandLine parser(Terminal terminal, Printer printer, List<String> words) {
    Ansi ansi = terminal.style(Terminal.Channel.OUT) == Style.ANSI ? Ansi.ON : Ansi.OFF;
    RootCommand root = new RootCommand(terminal, printer);
    return CommandTree.forLine(root, words)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpWidth(100)
        .setColorScheme(CommandLine.Help.defaultColorScheme(ansi))
        .setOut(new PrintWriter(terminal.out(), true, UTF_8))
        .setErr(new PrintWriter(terminal.err(), true, UTF_8));
  }

  static SignBridgeException explain(Throwable failure) {
    if (failure instanceof SignBridgeException own) {
      return own;
    }
    if (failure instanceof ParameterException usage) {
      return explainUsage(usage);
    }
    return new SignBridgeException(
        ErrorCode.INTERNAL_ERROR,
        "SignBridge failed unexpectedly: " + failure,
        "Run the command again with --debug, and report what it prints.");
  }

  private static SignBridgeException explainUsage(ParameterException usage) {
    String hint =
        usage instanceof UnmatchedArgumentException unmatched
                && !unmatched.getSuggestions().isEmpty()
            ? "Did you mean %s? ".formatted(unmatched.getSuggestions().get(0))
            : "";
    return new SignBridgeException(
        usage instanceof UnmatchedArgumentException stray && stray.isUnknownOption()
            ? ErrorCode.UNKNOWN_ARGUMENT
            : ErrorCode.USAGE,
        usage.getMessage() + ".",
        hint
            + "See `%s --help`."
                .formatted(usage.getCommandLine().getCommandSpec().qualifiedName()));
  }
}
