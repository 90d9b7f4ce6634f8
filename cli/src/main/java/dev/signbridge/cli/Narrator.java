package dev.signbridge.cli;

import dev.signbridge.bridge.Address;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.internal.view.ReviewJson;
import dev.signbridge.bridge.internal.view.ReviewText;
import dev.signbridge.verify.Review;

/** Tells the person at the terminal what is going on, on stderr. */
final class Narrator implements Listener {
  /** A short job is over before its progress could be read. */
  private static final int LONG_JOB = 10;

  private static final int STEPS_IN_A_LOG = 4;

  private final Terminal terminal;
  private final Printer printer;
  private final boolean inputIsSpent;

  Narrator(RootCommand root) {
    this(root, false);
  }

  Narrator(RootCommand root, boolean inputIsSpent) {
    this.terminal = root.terminal();
    this.printer = root.printer();
    this.inputIsSpent = inputIsSpent;
  }

  @Override
  public void onReview(Review review) {
    printer.keepForFailure(ReviewJson.of(review));
    printer.notePage(ReviewText.of(review, printer.noteStyle()) + "\n");
  }

  @Override
  public boolean acceptsRisk(Review review) {
    return terminal.confirms(
        review.hotKey().isPresent()
            ? "No device will confirm this. Send it now?"
            : "Accept the risk above and go on to the Ledger?",
        inputIsSpent);
  }

  @Override
  public void onAddress(Address address) {
    printer.note(
        "Approve on the Ledger only if it shows this address%s:"
            .formatted(AccountView.label(address.account())));
    printer.notePage(printer.noteStyle().strong(address.text()));
  }

  @Override
  public void onInstruction(String instruction) {
    printer.note(instruction);
  }

  @Override
  public void onProgress(String stage, int done, int total) {
    if (total < LONG_JOB) {
      return;
    }
    String line = "%s: %d of %d".formatted(stage, done, total);
    if (terminal.attached().contains(Terminal.Channel.ERR)) {
      terminal.err().print(line + (done == total ? "\n" : "\r"));
    } else if (done * STEPS_IN_A_LOG / total != (done - 1) * STEPS_IN_A_LOG / total) {
      printer.note(line);
    }
  }
}
