package dev.signbridge.cli;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.handles.HandleInfo;
import dev.signbridge.bridge.handles.History;
import dev.signbridge.bridge.handles.HistoryRequest;
import dev.signbridge.bridge.internal.catalogue.ResultJson;
import dev.signbridge.bridge.internal.view.Columns;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "history",
    description = "List handles, the latest first, as they were last seen.",
    footerHeading = RootCommand.EXAMPLES,
    footer = {
      "  signbridge history --state broadcast",
      "  signbridge history --limit 1000 --csv > payments.csv"
    })
final class HistoryCommand implements Runnable {
  @ParentCommand private RootCommand root;

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "How many to list. Default: 50, and with --csv all up to 100000.")
  private @Nullable Integer limit;

  @Option(
      names = "--state",
      paramLabel = "STATE",
      description = "List only handles in this state, such as prepared or confirmed.")
  private @Nullable HandleState state;

  @Option(
      names = "--csv",
      description = "Print a row for each output, safe to open in a spreadsheet.")
  private boolean csv;

  @Override
  public void run() {
    if (csv && root.json) {
      throw new SignBridgeException(
          ErrorCode.CONFLICTING_ARGUMENTS,
          "Both --csv and --json were given.",
          "Give only one of them.");
    }
    HistoryRequest request =
        csv ? new HistoryRequest().limit(HistoryRequest.MAX_LIMIT) : new HistoryRequest();
    Optional.ofNullable(limit).ifPresent(request::limit);
    Optional.ofNullable(state).ifPresent(request::state);
    History history = root.bridge().handles().history(request);
    root.printer()
        .result(ResultJson.of(history).json(), csv ? HistoryCsv.lines(history) : table(history));
  }

  private static List<String> table(History history) {
    Columns table = new Columns();
    for (HandleInfo handle : history.handles()) {
      String state = handle.outcomeUnknown() ? "unknown" : handle.state().id();
      table.add(
          handle.createdAt().toString(),
          handle.handle(),
          state,
          handle.chain(),
          handle.description()
              + handle.frontEnd().map(name -> ", asked by " + name).orElse("")
              + (handle.testSeed() ? " (public test seed)" : ""));
    }
    return table.lines();
  }
}
