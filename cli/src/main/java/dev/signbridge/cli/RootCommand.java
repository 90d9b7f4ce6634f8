package dev.signbridge.cli;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.SignBridge;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

/** The options that every command takes, before or after its name. */
@Command(
    name = "signbridge",
    description = "Review transactions, sign them on a Ledger and check the signatures.",
    versionProvider = RootCommand.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:done",
      "1:a fault in SignBridge",
      "2:bad usage or unreadable input",
      "3:refused by the review or the owner's rules, or the device would refuse it",
      "4:declined on the device",
      "5:device not ready: absent, busy, locked, wrong app, or a setting is off",
      "6:a service failed",
      "130:stopped with Ctrl-C"
    },
    footerHeading = RootCommand.EXAMPLES,
    footer = {
      "  signbridge --device virtual sign examples/payment.psbt",
      "  signbridge pair btc --show",
      "  signbridge review payment.psbt --json",
      "  signbridge send \"$(signbridge prepare btc_send --to bc1q… --amount 0.01)\""
    })
final class RootCommand implements Runnable {
  static final String EXAMPLES = "%nExamples:%n";

  @Option(
      names = "--device",
      paramLabel = "DEVICE",
      completionCandidates = Choices.Devices.class,
      scope = ScopeType.INHERIT,
      description =
          "usb (default), usb:PATH, tcp:HOST:PORT, virtual or virtual:permissive. Also SIGNBRIDGE_DEVICE.")
  private @Nullable String device;

  @Option(
      names = "--home",
      paramLabel = "FOLDER",
      scope = ScopeType.INHERIT,
      description = "The folder of the database and config.toml. Also SIGNBRIDGE_HOME.")
  private @Nullable Path home;

  @Option(
      names = "--json",
      arity = "0",
      scope = ScopeType.INHERIT,
      description = "Print one JSON document on stdout.")
  boolean json;

  @Option(
      names = "--debug",
      arity = "0",
      scope = ScopeType.INHERIT,
      description = "Print the stack trace of an error.")
  boolean debug;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  @Spec private CommandSpec spec;

  private final Terminal terminal;
  private final Printer printer;

  RootCommand(Terminal terminal, Printer printer) {
    this.terminal = terminal;
    this.printer = printer;
  }

  @Override
  public void run() {
    throw new SignBridgeException(
        ErrorCode.USAGE, "No command was given.", "See `signbridge --help` for the commands.");
  }

  Terminal terminal() {
    return terminal;
  }

  Printer printer() {
    return printer;
  }

  Optional<Path> home() {
    return Optional.ofNullable(home);
  }

  String deviceName() {
    return Optional.ofNullable(device)
        .or(() -> terminal.variable("SIGNBRIDGE_DEVICE"))
        .orElse("usb")
        .strip();
  }

  SignBridge bridge() {
    return bridge(deviceName());
  }

  SignBridge bridge(String deviceName) {
    return builder(deviceName).build();
  }

  SignBridge.Builder builder(String deviceName) {
    SignBridge.Builder builder =
        SignBridge.builder(DeviceNames.parse(deviceName))
            .environment(terminal.environment())
            .frontEnd(frontEnd());
    return home == null ? builder : builder.home(home);
  }

  /** Returns the name of the command that is running. */
  private String frontEnd() {
    return Optional.ofNullable(spec)
        .map(root -> root.commandLine().getParseResult())
        .map(CommandLine.ParseResult::subcommand)
        .map(command -> command.commandSpec().name())
        .orElse("signbridge");
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"signbridge " + (version == null ? "(not packaged)" : version)};
    }
  }
}
