package dev.signbridge.bridge.internal.handle;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.FileMutex;
import dev.signbridge.bridge.Caller;
import dev.signbridge.bridge.ChainStatus;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.internal.Node;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.store.HandleStore;
import dev.signbridge.bridge.internal.store.StoredHandle;
import java.util.Optional;

/** Brings a handle into line with what the chain says, and withdraws handles. */
public final class Tracker {
  private final Workspace workspace;
  private final Handles handles;

  public Tracker(Workspace workspace) {
    this.workspace = workspace;
    this.handles = new Handles(workspace);
  }

  /** Asks the chain about a signed handle. Whatever is mined wins over what was believed before. */
  public ChainStatus follow(StoredHandle handle) {
    Node node = handles.node(handle);
    String txid = handle.signed().orElseThrow().txid();
    ChainStatus status = node.status(txid);
    Optional<HandleState> fate = Optional.empty();
    boolean wasMined = handle.state() == HandleState.CONFIRMED || handle.state() == HandleState.FAILED;
    if (status.status() == ChainStatus.Status.UNKNOWN && (wasMined || handle.state().isLive())) {
      fate = node.fateOfAbsent(handle.terms().unsigned(), txid, handle.terms().account());
      // What took its coin or nonce may be the transaction itself, mined a moment ago.
      status = fate.isPresent() ? node.status(txid) : status;
    }
    HandleStore store = handles.current();
    // A service that merely forgets old transactions must not undo a confirmation.
    if (wasMined && status.blockNumber().isEmpty() && fate.isEmpty()) {
      store.move(handle.id(), handle.state(), HandleState.BROADCAST, Optional.of("It was mined, and the service no longer has it in a block."));
    }
    switch (status.status()) {
      case SUCCESS -> settle(handle, HandleState.CONFIRMED);
      case FAILED -> settle(handle, HandleState.FAILED);
      case PENDING -> store.accept(handle.terms());
      case UNKNOWN ->
          fate.filter(end -> !wasMined).ifPresent(
              end ->
                  store.move(
                      handle.id(),
                      handle.state(),
                      end,
                      Optional.of("The chain can no longer take it.")));
    }
    return status;
  }

  private void settle(StoredHandle handle, HandleState end) {
    if (handle.state() != end) {
      HandleStore store = handles.current();
      store.accept(handle.terms());
      store.move(handle.id(), handles.get(handle.id()).state(), end, Optional.empty());
    }
  }

  /** Frees a handle's coins and nonce, and cancels the steps that wait for it. */
  public StoredHandle cancel(String id) {
    StoredHandle found = handles.get(id);
    if (found.state() == HandleState.CANCELLED) {
      return found;
    }
    FileMutex lock = handles.lockNow(Handles.requireLive(found).id());
    try (lock) {
      StoredHandle handle = Handles.requireLive(handles.get(id));
      handle.signed().ifPresent(signed -> requireAbandonable(handle));
      Optional<String> note =
          handle
              .signed()
              .map(
                  signed ->
                      "It was signed: anyone who has those bytes can still broadcast them, until its coins or nonce are used.");
      if (!handles.current().move(handle.id(), handle.state(), HandleState.CANCELLED, note)) {
        throw used(
            Handles.requireLive(handles.get(id)), "it has just been sent", "Ask for its status.");
      }
      handles.forgetLock(handle.id());
      return handles.get(id);
    }
  }

  /** Cancelling takes nothing back from a network, and paying again could then pay twice. */
  private void requireAbandonable(StoredHandle handle) {
    if (handle.state() != HandleState.BROADCAST) {
      return;
    }
    if (workspace.caller() == Caller.AGENT) {
      throw used(
          handle,
          "it may have gone out",
          "Ask for its status or send it again. Only the owner can give it up.");
    }
    if (follow(handle).status() != ChainStatus.Status.UNKNOWN) {
      throw used(handle, "the network has it", "Wait for it to be mined.");
    }
  }

  private static SignBridgeException used(StoredHandle handle, String reason, String fix) {
    return new SignBridgeException(
        ErrorCode.HANDLE_USED,
        "The handle %s cannot be cancelled: %s.".formatted(handle.id(), reason),
        fix);
  }
}
