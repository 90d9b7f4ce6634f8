package dev.signbridge.cli;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.watch.RequestEvent;
import dev.signbridge.bridge.watch.Watcher;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "watch",
    description = {
      "Show the review of every request as it reaches the Ledger, and then its outcome.",
      "It follows all programs that share the home folder, until Ctrl-C. With --json each event is one line."
    },
    footerHeading = RootCommand.EXAMPLES,
    footer = {"  signbridge watch", "  signbridge watch --json >> requests.jsonl"})
final class WatchCommand implements Runnable {
  @ParentCommand private RootCommand root;

  @Override
  public void run() {
    Printer printer = root.printer();
    printer.inLines();
    SignBridge bridge = root.bridge();
    Watcher watcher = bridge.watch();
    printer.note(
        "Watching the requests that are recorded in %s. Ctrl-C stops.".formatted(bridge.home()));
    try {
      while (true) {
        for (RequestEvent event : watcher.next()) {
          printer.resultPage(RequestView.json(event), RequestView.text(event, printer.style()));
        }
        printer.requireWritten();
      }
    } catch (SignBridgeException e) {
      if (e.code() != ErrorCode.INTERRUPTED) {
        throw e;
      }
    }
  }
}
