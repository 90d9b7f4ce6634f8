package dev.signbridge.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.Prepared;
import dev.signbridge.bridge.handles.HandleRequest;
import dev.signbridge.bridge.handles.Inspection;
import dev.signbridge.bridge.internal.catalogue.ResultJson;
import dev.signbridge.bridge.internal.view.ReviewJson;
import dev.signbridge.bridge.watch.RecordedRequest;
import dev.signbridge.verify.Review;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "review",
    description = "Say what a transaction does and what the Ledger will show. Needs no device.",
    footerHeading = RootCommand.EXAMPLES,
    footer = {
      "  signbridge review examples/payment.psbt",
      "  signbridge review - --json < transfer.hex"
    })
final class ReviewCommand implements Runnable {
  @ParentCommand private RootCommand root;
  @Mixin private TransactionOptions transaction;

  @Override
  public void run() {
    transaction.handle().ifPresentOrElse(this::reviewHandle, this::reviewFile);
  }

  private void reviewFile() {
    Review review = root.bridge().review(transaction.read(root.terminal()), transaction.options());
    root.printer().review(review);
  }

  private void reviewHandle(String handle) {
    root.bridge()
        .handles()
        .recorded(handle)
        .ifPresentOrElse(this::showRecorded, () -> reviewPrepared(handle));
  }

  private void showRecorded(RecordedRequest request) {
    Printer printer = root.printer();
    printer.page(RequestView.text(request, printer.style()));
    printer.keepForFailure(RequestView.json(request));
    request.review().requirePassed();
    printer.result(RequestView.json(request), List.of());
  }

  private void reviewPrepared(String handle) {
    Inspection found = root.bridge().handles().inspect(new HandleRequest(handle));
    Prepared prepared = found.prepared();
    String state =
        found.state().id()
            + (found.state() == HandleState.PREPARED
                ? ", and can be signed until " + prepared.expiresAt()
                : "");
    root.printer()
        .page(
            SafeText.escape(
                    "The handle %s is %s. %s"
                        .formatted(prepared.handle(), state, found.note().orElse(""))
                        .strip())
                + "\n");
    ObjectNode document = ResultJson.of(found).json();
    document.remove("review");
    root.printer().review(prepared.review(), document.setAll(ReviewJson.of(prepared.review())));
  }
}
