package dev.signbridge.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.internal.Json;
import dev.signbridge.bridge.Finding;
import dev.signbridge.bridge.internal.view.Columns;
import dev.signbridge.bridge.internal.view.ErrorJson;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "doctor",
    description =
        "Check the home folder, the database, the settings and the device. Changes nothing.",
    footerHeading = RootCommand.EXAMPLES,
    footer = "  signbridge doctor")
final class DoctorCommand implements Runnable {
  @ParentCommand private RootCommand root;

  @Override
  public void run() {
    List<Finding> findings = root.bridge().diagnose();
    ObjectNode document = Json.object();
    ArrayNode listed = document.putArray("findings");
    Columns table = new Columns();
    for (Finding finding : findings) {
      boolean ok = finding.problem().isEmpty();
      ObjectNode entry =
          listed
              .addObject()
              .put("subject", finding.subject())
              .put("ok", ok)
              .put("detail", finding.detail());
      table.add(ok ? "ok" : "problem", finding.subject(), finding.detail());
      finding
          .problem()
          .ifPresent(
              problem -> {
                entry.set("error", ErrorJson.of(problem));
                table.add("", "", problem.fix());
              });
    }
    Printer printer = root.printer();
    table.lines().forEach(printer::text);
    printer.keepForFailure(document);
    findings.stream()
        .flatMap(finding -> finding.problem().stream())
        .findFirst()
        .ifPresent(
            first -> {
              throw first;
            });
    printer.result(document, List.of());
  }
}
