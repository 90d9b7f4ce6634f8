package dev.signbridge.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.internal.Json;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "export",
    description =
        "Write the paired accounts and wallet policies to one file. It holds no private key, but reveals all your addresses.",
    footerHeading = RootCommand.EXAMPLES,
    footer = "  signbridge export --out backup.json")
final class ExportCommand implements Runnable {
  @ParentCommand private RootCommand root;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write it here, for you alone to read.")
  private @Nullable Path out;

  @Override
  public void run() {
    Optional<OutputFile> target = OutputFile.named(out);
    String backup = root.bridge().backups().export();
    root.printer().deliver((ObjectNode) Json.parse(backup), backup, target);
  }
}
