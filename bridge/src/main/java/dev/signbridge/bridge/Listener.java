package dev.signbridge.bridge;

import dev.signbridge.verify.Review;
import java.io.PrintStream;

/** The side of an operation that faces a person. Every method runs on the calling thread. */
public interface Listener {
  /** Shows nothing and consents to nothing. */
  Listener SILENT = new Listener() {};

  /** Prints each review, address and instruction as plain text, and consents to nothing. */
  static Listener printingTo(PrintStream out) {
    return new PrintingListener(out);
  }

  /** Receives the review before the device is asked to sign, and also before a refusal. */
  default void onReview(Review review) {}

  /** Asks whether to go on with a transaction that is not clear or raises a device warning. */
  default boolean acceptsRisk(Review review) {
    return false;
  }

  /** Receives an address just before the device shows it. */
  default void onAddress(Address address) {}

  /** Receives a sentence on what to do on the device. */
  default void onInstruction(String instruction) {}

  /** Follows long work, such as the inputs of a PSBT. {@code stage} reads like "Signing inputs". */
  default void onProgress(String stage, int done, int total) {}
}
