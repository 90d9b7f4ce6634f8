package dev.signbridge.bridge.internal.handle;

import dev.signbridge.bridge.Prepared;
import dev.signbridge.prepare.Plan;
import java.util.List;

/** A builder's plan, and a handle for each of its drafts. */
public record Issued<P extends Plan>(P plan, List<Prepared> steps) {
  public Prepared first() {
    return steps.get(0);
  }
}
