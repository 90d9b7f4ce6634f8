package dev.signbridge.bridge.handles;

import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.internal.catalogue.Argument;
import org.jspecify.annotations.Nullable;

/** The arguments of {@link HandleTools#history}. */
public final class HistoryRequest {
  public static final int MAX_LIMIT = 100_000;

  @Argument(value = "How many handles to list, the latest first.", min = 1, max = MAX_LIMIT)
  int limit = 50;

  @Argument(
      value = "List only handles in this state.",
      choices = {
        "prepared",
        "signing",
        "signed",
        "broadcast",
        "confirmed",
        "failed",
        "replaced",
        "expired",
        "cancelled",
        "approved",
        "declined"
      })
  @Nullable String state;

  public HistoryRequest limit(int limit) {
    this.limit = limit;
    return this;
  }

  public HistoryRequest state(HandleState state) {
    this.state = state.id();
    return this;
  }
}
