package dev.signbridge.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Json;
import dev.signbridge.bridge.backup.AccountDescriptors;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "descriptors",
    description =
        "Print a paired Bitcoin account as output descriptors, for a watch-only wallet. Needs no device.",
    footerHeading = RootCommand.EXAMPLES,
    footer = {
      "  signbridge descriptors --type taproot --multipath",
      "  bitcoin-cli -rpcwallet=watch importdescriptors \"$(signbridge descriptors --core --since 2024-01-01)\""
    })
final class DescriptorsCommand implements Runnable {
  @ParentCommand private RootCommand root;
  @Mixin private AccountOptions account;

  @Option(
      names = "--multipath",
      description = "Print receive and change as one descriptor, with <0;1>.")
  private boolean multipath;

  @Option(
      names = "--core",
      description = "Print the JSON array that Bitcoin Core's importdescriptors takes.")
  private boolean core;

  @Option(
      names = "--since",
      paramLabel = "DATE",
      description =
          "With --core: the day to rescan from, as 2024-01-31, or now for an unused account. Default: the whole chain.")
  private @Nullable String since;

  @Override
  public void run() {
    if (core ? multipath || root.json : since != null) {
      throw new SignBridgeException(
          ErrorCode.CONFLICTING_ARGUMENTS,
          core
              ? "--core has a form of its own, which --json and --multipath do not change."
              : "--since is only for --core.",
          core ? "Leave those out." : "Add --core, or leave it out.");
    }
    List<AccountDescriptors> all = root.bridge().backups().descriptors(account.choice());
    ObjectNode document = Json.object();
    ArrayNode listed = document.putArray("accounts");
    List<String> lines = new ArrayList<>();
    for (AccountDescriptors one : all) {
      root.printer().note(one.account().path() + AccountView.label(one.account()));
      listed.add(
          AccountView.json(one.account())
              .put("receive", one.receive())
              .put("change", one.change())
              .put("multipath", one.multipath()));
      lines.addAll(multipath ? List.of(one.multipath()) : List.of(one.receive(), one.change()));
    }
    root.printer().result(document, core ? List.of(Json.line(imports(all))) : lines);
  }

  /** With no range, Core takes the size of its key pool. */
  private ArrayNode imports(List<AccountDescriptors> all) {
    ArrayNode requests = Json.object().arrayNode();
    for (AccountDescriptors one : all) {
      requests.add(dated().put("desc", one.receive()).put("active", true).put("internal", false));
      requests.add(dated().put("desc", one.change()).put("active", true).put("internal", true));
    }
    return requests;
  }

  private ObjectNode dated() {
    if ("now".equals(since)) {
      return Json.object().put("timestamp", "now");
    }
    if (since == null) {
      return Json.object().put("timestamp", 0);
    }
    try {
      // The day begins first at UTC+14, and a rescan that starts late would miss coins.
      Instant start = LocalDate.parse(since).atStartOfDay().toInstant(ZoneOffset.ofHours(14));
      if (start.isAfter(Instant.now())) {
        throw new SignBridgeException(
            ErrorCode.INVALID_ARGUMENT,
            "--since is in the future, so Core would find none of the account's coins.",
            "Give a day before its first payment, or now for an unused account.");
      }
      return Json.object().put("timestamp", Math.max(0, start.getEpochSecond()));
    } catch (java.time.format.DateTimeParseException e) {
      throw new SignBridgeException(
          ErrorCode.INVALID_ARGUMENT,
          "--since is not a date.",
          "Write it as 2024-01-31, or as now.",
          e);
    }
  }
}
