package dev.signbridge.bridge.internal.handle;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.FileMutex;
import dev.signbridge.bridge.ChainStatus;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.internal.Node;
import dev.signbridge.bridge.internal.Passage;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.store.HandleStore;
import dev.signbridge.bridge.internal.store.StoredHandle;
import dev.signbridge.verify.Review;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Signs a handle at most once, stores the result, and only then lets it out. */
final class Sender {
  private final Workspace workspace;
  private final Handles handles;

  Sender(Workspace workspace) {
    this.workspace = workspace;
    this.handles = new Handles(workspace);
  }

  /**
   * Returns the signed transaction, and asks the device only if there is none. It uses no service
   * but Chainflip's node, for a swap or a deposit there.
   */
  SignResult sign(String id, boolean acceptRisk, Listener listener) {
    StoredHandle handle = signOnce(id, acceptRisk, listener, unsigned -> {});
    StoredHandle.Signed signed = handle.signed().orElseThrow();
    Review review = Passage.ofHandle(workspace, handle.terms(), false).reviewWithoutRules();
    return new SignResult(
        review,
        Optional.of(signed.transaction()),
        Optional.of(signed.txid()),
        signed.psbt(),
        signed.signature(),
        Map.of());
  }

  /** Signs if need be, and broadcasts the stored bytes. */
  StoredHandle send(String id, boolean acceptRisk, Listener listener) {
    StoredHandle found = Handles.requireLive(handles.get(id));
    Node node = handles.node(found);
    if (found.terms().account().isTestSeed() && !node.isSetByOwner()) {
      throw new SignBridgeException(
          ErrorCode.TEST_SEED_BROADCAST,
          "The account is of the public test seed, which broadcasts only to a service that you have set.",
          "Name your own service in config.toml or its variable, or pair a real Ledger.");
    }
    found.terms().previous().ifPresent(this::requireConfirmed);
    StoredHandle signed =
        signOnce(
            found.id(),
            acceptRisk,
            listener,
            unsigned ->
                node.checkBeforeSigning(
                    unsigned.terms().unsigned(),
                    unsigned.terms().account(),
                    handles.reservations()));
    new Premises(workspace).requireForBroadcast(signed);
    return broadcast(signed, node);
  }

  private void requireConfirmed(String previous) {
    StoredHandle step = handles.get(previous);
    if (step.state() != HandleState.CONFIRMED && step.signed().isPresent()) {
      new Tracker(workspace).follow(step);
      step = handles.get(previous);
    }
    if (step.state() != HandleState.CONFIRMED) {
      throw new SignBridgeException(
          ErrorCode.PREVIOUS_STEP_PENDING,
          "The step before this one, the handle %s, is %s and not confirmed."
              .formatted(previous, step.state().id()),
          step.state().isLive()
              ? "Send that one, wait until it is mined, and retry."
              : "Prepare the steps again.");
    }
  }

  /**
   * The lock dies with its process, so a handle that is "signing" with a free lock was left by a
   * crash.
   */
  private StoredHandle signOnce(
      String id, boolean acceptRisk, Listener listener, Consumer<StoredHandle> stillWorthIt) {
    StoredHandle before = Handles.requireLive(handles.get(id));
    if (before.signed().isPresent()) {
      return before;
    }
    Optional<FileMutex> atOnce = handles.tryLock(before.id());
    if (atOnce.isEmpty()) {
      listener.onInstruction("Another program is signing this handle. Waiting for its result.");
    }
    FileMutex lock = atOnce.orElseGet(() -> handles.awaitLock(before.id()));
    try (lock) {
      StoredHandle handle = Handles.requireLive(handles.get(id));
      if (handle.signed().isEmpty()) {
        if (atOnce.isEmpty() && handle.state() == HandleState.PREPARED) {
          throw otherAttemptFailed(handle);
        }
        requireSignable(handle);
        stillWorthIt.accept(handle);
        prompt(handle, acceptRisk, listener);
      }
      handles.forgetLock(handle.id());
      return handles.get(id);
    }
  }

  private void requireSignable(StoredHandle handle) {
    handles.requireInTime(handle.id());
    if (!workspace.mayHold(handle.terms().account())) {
      throw new SignBridgeException(
          ErrorCode.WRONG_ACCOUNT,
          "The handle is for an account of %s, which the device \"%s\" does not hold."
              .formatted(
                  handle.terms().account().isTestSeed() ? "the public test seed" : "a real Ledger",
                  workspace.device().name()),
          "Choose the device that it was prepared for with --device.");
    }
  }

  private void prompt(StoredHandle handle, boolean acceptRisk, Listener listener) {
    HandleStore store = handles.current();
    if (!store.move(handle.id(), handle.state(), HandleState.SIGNING, Optional.empty())) {
      throw otherAttemptFailed(Handles.requireLive(handles.get(handle.id())));
    }
    SignResult result;
    try {
      result =
          Passage.ofHandle(workspace, handle.terms(), acceptRisk)
              .sign(
                  listener,
                  () -> {
                    requireSignable(handle);
                    new Premises(workspace).requireForSigning(handle.terms());
                  });
    } catch (SignBridgeException e) {
      try {
        store.move(
            handle.id(), HandleState.SIGNING, HandleState.PREPARED, Optional.of(e.getMessage()));
      } catch (SignBridgeException notStored) {
        e.addSuppressed(notStored); // It stays "signing", as after a crash.
      }
      throw e;
    }
    StoredHandle.Signed signed =
        new StoredHandle.Signed(
            result.signedTransaction().orElseThrow(),
            result.txid().orElseThrow(),
            result.psbt(),
            result.signature());
    keep(store, handle, signed);
  }

  private static void keep(HandleStore store, StoredHandle handle, StoredHandle.Signed signed) {
    try {
      if (!store.storeSigned(handle.id(), signed)) {
        throw new IllegalStateException("The handle changed while it was locked");
      }
    } catch (SignBridgeException e) {
      throw new SignBridgeException(
          e.code(),
          e.getMessage() + " The device's signature could not be stored, so nothing was broadcast.",
          e.fix() + " Then send the handle %s again.".formatted(handle.id()),
          e);
    }
  }

  private StoredHandle broadcast(StoredHandle handle, Node node) {
    HandleStore store = handles.current();
    if (!store.beginBroadcast(handle.id())) {
      Handles.requireLive(handles.get(handle.id()));
    }
    SignBridgeException refusal;
    try {
      Optional<SignBridgeException> refused = handOver(handle.signed().orElseThrow(), node);
      if (refused.isEmpty()) {
        store.accept(handle.terms());
        return handles.get(handle.id());
      }
      refusal = refused.get();
      if (refusal.code() == ErrorCode.BROADCAST_REJECTED) {
        store.rejectBroadcast(handle.id(), refusal.getMessage());
      }
    } catch (SignBridgeException e) {
      throw outcomeUnknown(handle, e);
    }
    throw handles.get(handle.id()).state() == HandleState.SIGNED
        ? refusal
        : outcomeUnknown(handle, refusal);
  }

  /**
   * Returns the node's refusal, unless it has the transaction: nodes also refuse what they have
   * mined.
   */
  private static Optional<SignBridgeException> handOver(StoredHandle.Signed signed, Node node) {
    try {
      node.broadcast(Bytes.parseHex(signed.transaction()), signed.txid());
      return Optional.empty();
    } catch (SignBridgeException e) {
      if (e.code() != ErrorCode.BROADCAST_REJECTED && e.code() != ErrorCode.BROADCAST_UNKNOWN) {
        throw e;
      }
      return node.status(signed.txid()).status() == ChainStatus.Status.UNKNOWN
          ? Optional.of(e)
          : Optional.empty();
    }
  }

  private static SignBridgeException outcomeUnknown(
      StoredHandle handle, SignBridgeException cause) {
    return new SignBridgeException(
        cause.code() == ErrorCode.SERVICE_FAILED || cause.code() == ErrorCode.BROADCAST_REJECTED
            ? ErrorCode.BROADCAST_UNKNOWN
            : cause.code(),
        "%s The transaction %s is signed and stored, and may have gone out."
            .formatted(cause.getMessage(), handle.signed().orElseThrow().txid()),
        "Do not prepare it again. Send the handle %s again, which needs no new signature, or ask for its status."
            .formatted(handle.id()),
        cause);
  }

  /** A no on the device must not be followed by a prompt from each program that was waiting. */
  private static SignBridgeException otherAttemptFailed(StoredHandle handle) {
    return new SignBridgeException(
        ErrorCode.HANDLE_BUSY,
        "Another program tried this handle meanwhile, and got no signature."
            + handle.note().map(note -> " " + note).orElse(""),
        "Send it again if you still mean to.");
  }
}
