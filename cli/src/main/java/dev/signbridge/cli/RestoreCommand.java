package dev.signbridge.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.internal.Json;
import dev.signbridge.bridge.backup.BackupTools;
import dev.signbridge.bridge.backup.Restored;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "restore",
    description =
        "Add the accounts and wallet policies of an exported file, all or none. Needs no device.",
    footerHeading = RootCommand.EXAMPLES,
    footer = "  signbridge restore backup.json")
final class RestoreCommand implements Runnable {
  @ParentCommand private RootCommand root;

  @Parameters(paramLabel = "FILE", description = "What export wrote. A - reads standard input.")
  private Path file;

  @Override
  public void run() {
    BackupTools backups = root.bridge().backups();
    Restored restored =
        file.toString().equals("-") ? backups.restore(root.terminal().in()) : backups.restore(file);
    ObjectNode document = Json.object();
    restored.accountsAdded().stream()
        .map(AccountView::json)
        .forEach(document.putArray("accountsAdded")::add);
    document.put("accountsKnown", restored.accountsKnown());
    List<String> lines = new ArrayList<>(AccountView.lines(restored.accountsAdded()));
    lines.add(
        "Accounts: %d added, %d already there."
            .formatted(restored.accountsAdded().size(), restored.accountsKnown()));
    root.printer().result(document, lines);
    if (!restored.accountsAdded().isEmpty()) {
      root.printer()
          .note(
              "A file is not the Ledger's word. Until you pair an account again, your rules do not take it for yours: confirm an address with --show before you receive on it.");
    }
  }
}
