package dev.signbridge.bridge.watch;

/** One step of a request. Each has a review, and later one outcome. */
public record RequestEvent(Type type, RecordedRequest request) {
  /** Which step it is. */
  public enum Type {
    REVIEW,
    OUTCOME
  }
}
