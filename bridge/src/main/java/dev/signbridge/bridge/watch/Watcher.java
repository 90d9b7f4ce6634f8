package dev.signbridge.bridge.watch;

import dev.signbridge.base.internal.Pause;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.handle.RecordedRequests;
import dev.signbridge.bridge.internal.store.RequestStore;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Follows the requests to the device from the moment that it is made, and those that were waiting
 * then. Get one from {@link dev.signbridge.bridge.SignBridge#watch()}. It holds nothing open, and
 * is for one thread.
 */
public final class Watcher {
  private static final int POLL_MILLIS = 200;

  private final RecordedRequests requests;
  private final Set<String> unseen = new LinkedHashSet<>();
  private final Set<String> waiting = new LinkedHashSet<>();
  private Optional<String> last;

  public Watcher(Workspace workspace) {
    this.requests = new RecordedRequests(workspace);
    RequestStore store = requests.current();
    this.last = store.lastId();
    this.unseen.addAll(store.waiting());
  }

  /** Returns what has happened since the last call, in order, and does not wait. */
  public List<RequestEvent> poll() {
    RequestStore store = requests.current();
    for (String id : store.after(last)) {
      unseen.add(id);
      last = Optional.of(id);
    }
    List<RequestEvent> events = new ArrayList<>();
    List<String> stillWaiting = new ArrayList<>();
    for (String id : Stream.concat(waiting.stream(), unseen.stream()).distinct().toList()) {
      requests
          .find(id)
          .ifPresent(
              request -> {
                if (!waiting.contains(id)) {
                  events.add(new RequestEvent(RequestEvent.Type.REVIEW, request));
                }
                if (request.state() == RequestState.WAITING) {
                  stillWaiting.add(id);
                } else {
                  events.add(new RequestEvent(RequestEvent.Type.OUTCOME, request));
                }
              });
    }
    unseen.clear();
    waiting.clear();
    waiting.addAll(stillWaiting);
    return events;
  }

  /** Waits for at least one event. An interrupt ends the wait with the code {@code interrupted}. */
  public List<RequestEvent> next() {
    List<RequestEvent> events = poll();
    while (events.isEmpty()) {
      Pause.forMillis(POLL_MILLIS);
      events = poll();
    }
    return events;
  }
}
