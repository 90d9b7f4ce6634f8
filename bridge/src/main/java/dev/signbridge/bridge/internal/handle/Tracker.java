package dev.signbridge.bridge.internal.handle;

import dev.signbridge.bridge.Caller;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.ChainStatus;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.internal.Node;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.store.HandleStore;
import dev.signbridge.bridge.internal.store.StoredHandle;
import dev.signbridge.ledger.tron.TronTransaction;
import java.time.Instant;
import java.util.Optional;

/** Brings a handle into line with what the chain says. */
final class Tracker {
  private final Workspace workspace;
  private final Handles handles;

  Tracker(Workspace workspace) {
    this.workspace = workspace;
    this.handles = new Handles(workspace);
  }

  /** Asks the chain about a signed handle. Whatever is mined wins over what was believed before. */
  ChainStatus follow(StoredHandle handle) {
    Node node = handles.node(handle);
    String txid = handle.signed().orElseThrow().txid();
    ChainStatus status = node.status(txid);
    Optional<HandleState> fate = Optional.empty();
    boolean wasMined =
        handle.state() == HandleState.CONFIRMED || handle.state() == HandleState.FAILED;
    if (status.status() == ChainStatus.Status.UNKNOWN && (wasMined || handle.state().isLive())) {
      fate = node.fateOfAbsent(handle.terms().unsigned(), txid, handle.terms().account());
      // What took its coin or nonce may be the transaction itself, mined a moment ago.
      status = fate.isPresent() ? node.status(txid) : status;
    }
    HandleStore store = handles.current();
    // A service that merely forgets old transactions must not undo a confirmation.
    if (wasMined && status.blockNumber().isEmpty() && fate.isEmpty()) {
      store.move(
          handle.id(),
          handle.state(),
          HandleState.BROADCAST,
          Optional.of("It was mined, and the service no longer has it in a block."));
    }
    switch (status.status()) {
      case SUCCESS -> settle(handle, HandleState.CONFIRMED);
      case FAILED -> settle(handle, HandleState.FAILED);
      case PENDING -> store.accept(handle.terms());
      case UNKNOWN -> fate.filter(end -> !wasMined).ifPresent(end -> close(handle, end));
    }
    return status;
  }

  /** What replaced a transaction may have made the same payment, and then nobody must pay again. */
  private void close(StoredHandle handle, HandleState end) {
    String note =
        end == HandleState.EXPIRED
            ? "Its time on the chain ran out before it was mined."
            : minedRelative(handle)
                .map(relative -> "The payment was made by the handle %s.".formatted(relative.id()))
                .orElse(
                    "Another transaction took its coin or nonce, and may have made this payment: check before paying again.");
    handles.current().move(handle.id(), handle.state(), end, Optional.of(note));
  }

  private Optional<StoredHandle> minedRelative(StoredHandle handle) {
    for (StoredHandle relative : handles.current().signedFor(handle.terms().payment())) {
      String txid = relative.signed().orElseThrow().txid();
      if (!relative.id().equals(handle.id())
          && handles.node(relative).status(txid).status() == ChainStatus.Status.SUCCESS) {
        settle(relative, HandleState.CONFIRMED);
        return Optional.of(relative);
      }
    }
    return Optional.empty();
  }

  private void settle(StoredHandle handle, HandleState end) {
    if (handle.state() != end) {
      HandleStore store = handles.current();
      store.accept(handle.terms());
      store.move(handle.id(), handles.get(handle.id()).state(), end, Optional.empty());
    }
  }

  /** Cancelling takes nothing back from a network, and paying again could then pay twice. */
  String abandon(StoredHandle handle) {
    boolean wentOut = handle.state() == HandleState.BROADCAST;
    if (wentOut && workspace.caller() == Caller.AGENT) {
      throw Handles.cannotCancel(
          handle,
          "it may have gone out",
          "Ask for its status or send it again. Only the owner can give it up.");
    }
    // Bytes that were only signed here may have been broadcast elsewhere.
    if (follow(handle).status() != ChainStatus.Status.UNKNOWN) {
      throw Handles.cannotCancel(
          handle, "the network has it", "See its status, and do not pay again.");
    }
    if (wentOut && isTron(handle)) {
      throw Handles.cannotCancel(
          Handles.requireLive(handles.get(handle.id())),
          "it may have gone out, and on TRON no new payment can take its place",
          "Send it again, or ask for its status after %s, when it expires."
              .formatted(tronExpiry(handle)));
    }
    return stillValid(handle);
  }

  private static String stillValid(StoredHandle handle) {
    return "It was signed: anyone who has those bytes can still broadcast them until %s, even if you pay again."
        .formatted(isTron(handle) ? tronExpiry(handle) : "its coins or its nonce are used");
  }

  private static boolean isTron(StoredHandle handle) {
    return handle.terms().account().family() == ChainFamily.TRON;
  }

  private static Instant tronExpiry(StoredHandle handle) {
    return TronTransaction.parse(handle.terms().unsigned()).expiration();
  }
}
