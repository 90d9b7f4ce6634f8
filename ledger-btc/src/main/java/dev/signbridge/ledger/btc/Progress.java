package dev.signbridge.ledger.btc;

/** Follows a signing request. It must return quickly: the app gives up on a silent host. */
@FunctionalInterface
public interface Progress {
  Progress NONE = (stage, done, total) -> {};

  /** What the device is doing. It shows its review between the two. */
  enum Stage {
    READING_INPUTS,
    SIGNING_INPUTS
  }

  void update(Stage stage, int done, int total);
}
