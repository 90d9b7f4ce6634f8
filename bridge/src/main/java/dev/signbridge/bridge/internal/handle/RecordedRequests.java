package dev.signbridge.bridge.internal.handle;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.Caller;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.store.RequestStore;
import dev.signbridge.bridge.watch.RecordedRequest;
import dev.signbridge.bridge.watch.RequestState;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Looks up the requests that were put to the device. An agent sees only those of agents, since a
 * review holds the whole text of a message.
 */
public record RecordedRequests(Workspace workspace) {
  private static final String ABANDONED =
      "Its program ended with no outcome. If the Ledger still shows the request, reject it there.";

  /** Returns the store, after closing the requests whose process has died. */
  public RequestStore current() {
    RequestStore store = store();
    for (String id : store.waiting()) {
      try {
        workspace
            .home()
            .tryLock(id)
            .ifPresent(
                lock -> {
                  try (lock) {
                    store.end(
                        id,
                        RequestState.ABANDONED,
                        workspace.now(),
                        Optional.empty(),
                        Optional.of(ABANDONED));
                  }
                  workspace.home().forgetLock(id);
                });
      } catch (SignBridgeException readOnly) {
        // A folder that cannot be written can still be read, and the request stays as last seen.
      }
    }
    return store;
  }

  /** Returns the request that this handle stands for, if it is not a prepared one. */
  public Optional<RecordedRequest> ofHandle(String handle) {
    current();
    return find(handle.strip().toLowerCase(Locale.ROOT));
  }

  public Optional<RecordedRequest> find(String id) {
    return store()
        .find(id)
        .filter(entry -> workspace.caller() == Caller.OWNER || entry.caller() == Caller.AGENT)
        .map(RequestStore.Entry::request);
  }

  public List<RecordedRequest> latest(int limit, Optional<HandleState> state) {
    List<RequestState> states =
        Stream.of(RequestState.values())
            .filter(own -> state.map(asHandle(own)::equals).orElse(true))
            .toList();
    return current().latest(limit, states, workspace.caller()).stream()
        .map(RequestStore.Entry::request)
        .toList();
  }

  public static HandleState asHandle(RequestState state) {
    return switch (state) {
      case WAITING -> HandleState.SIGNING;
      case SIGNED -> HandleState.SIGNED;
      case APPROVED -> HandleState.APPROVED;
      case DECLINED -> HandleState.DECLINED;
      case REFUSED, FAILED, ABANDONED -> HandleState.FAILED;
    };
  }

  /** Says why nothing can be done with the request. */
  static SignBridgeException onlyARecord(RecordedRequest request) {
    return new SignBridgeException(
        ErrorCode.HANDLE_RECORD_ONLY,
        "The handle %s only records a request from %s, whose state is %s. It holds no bytes to sign, send or cancel."
            .formatted(request.handle(), request.frontEnd(), request.state().id()),
        request.state() == RequestState.WAITING
            ? "Approve or reject it on the Ledger."
            : "Go on in the program that asked. `signbridge review %s` shows its review."
                .formatted(request.handle()));
  }

  private RequestStore store() {
    return new RequestStore(workspace.database());
  }
}
