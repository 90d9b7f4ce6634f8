package dev.signbridge.bridge;

import dev.signbridge.base.internal.SafeText;
import dev.signbridge.bridge.internal.view.ReviewText;
import dev.signbridge.bridge.internal.view.Style;
import dev.signbridge.verify.Review;
import java.io.PrintStream;

/** Prints what the command line would, and consents to nothing. */
record PrintingListener(PrintStream out) implements Listener {
  @Override
  public void onReview(Review review) {
    out.println(ReviewText.of(review, Style.PLAIN));
  }

  @Override
  public void onAddress(Address address) {
    out.println("Approve on the Ledger only if it shows this address: " + address.text());
  }

  @Override
  public void onInstruction(String instruction) {
    out.println(SafeText.escape(instruction));
  }
}
