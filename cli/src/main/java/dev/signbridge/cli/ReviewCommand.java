package dev.signbridge.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.bridge.internal.view.ReviewJson;
import dev.signbridge.bridge.internal.view.ReviewText;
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
    Review review = root.bridge().review(transaction.read(root.terminal()), transaction.options());
    Printer printer = root.printer();
    ObjectNode document = ReviewJson.of(review);
    printer.text(ReviewText.of(review, printer.style()));
    printer.keepForFailure(document);
    review.requirePassed();
    printer.result(document, List.of());
  }
}
