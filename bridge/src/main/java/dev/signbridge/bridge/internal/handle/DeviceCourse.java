package dev.signbridge.bridge.internal.handle;

import dev.signbridge.bridge.ChainStatus;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.internal.Passage;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.store.StoredHandle;
import dev.signbridge.verify.Review;
import java.util.Optional;

/** A transaction that a paired account signs on its device, and that is then broadcast. */
record DeviceCourse(Workspace workspace) implements Course {
  @Override
  public Review review(StoredHandle.Terms terms) {
    return Passage.ofHandle(workspace, terms, false).review();
  }

  @Override
  public Review reviewWithoutRules(StoredHandle.Terms terms) {
    return Passage.ofHandle(workspace, terms, false).reviewWithoutRules();
  }

  @Override
  public SignResult sign(StoredHandle handle, boolean acceptRisk, Listener listener) {
    return new Sender(workspace).sign(handle.id(), acceptRisk, listener);
  }

  @Override
  public StoredHandle send(StoredHandle handle, boolean acceptRisk, Listener listener) {
    return new Sender(workspace).send(handle.id(), acceptRisk, listener);
  }

  @Override
  public ChainStatus follow(StoredHandle handle) {
    return handle.signed().isPresent()
        ? new Tracker(workspace).follow(handle)
        : ChainStatus.UNKNOWN;
  }

  @Override
  public Optional<String> abandon(StoredHandle handle) {
    return handle.signed().map(signed -> new Tracker(workspace).abandon(handle));
  }
}
