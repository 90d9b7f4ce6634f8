package dev.signbridge.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.internal.Json;
import dev.signbridge.base.internal.SafeText;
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
    restored.policiesAdded().stream()
        .map(PolicyView::json)
        .forEach(document.putArray("policiesAdded")::add);
    document.put("unchanged", restored.unchanged());
    List<String> lines = new ArrayList<>(AccountView.lines(restored.accountsAdded()));
    restored
        .policiesAdded()
        .forEach(
            policy ->
                lines.add(
                    "policy %s  %s%s"
                        .formatted(
                            SafeText.quote(policy.name(), 64),
                            policy.address(false, 0),
                            PolicyView.label(policy))));
    int added = lines.size();
    lines.add("%d added, %d already there.".formatted(added, restored.unchanged()));
    root.printer().result(document, lines);
    if (added > 0) {
      root.printer()
          .note(
              "A file is not the Ledger's word: confirm an address with --show before you receive on it. Your rules take an account for yours only once you pair it again.");
    }
  }
}
