package dev.signbridge.bridge.internal.handle;

import dev.signbridge.bridge.ChainStatus;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.store.Signatory;
import dev.signbridge.bridge.internal.store.StoredHandle;
import dev.signbridge.verify.Review;
import java.util.Optional;

/** How one kind of handle gets from its bytes to its end. */
public interface Course {
  static Course of(Workspace workspace, StoredHandle.Terms terms) {
    return terms.signatory() instanceof Signatory.Server server
        ? new ServerCourse(workspace, server)
        : new DeviceCourse(workspace);
  }

  /** Decodes the stored bytes afresh, and judges them by today's rules. */
  Review review(StoredHandle.Terms terms);

  /** Reviews what is done already, on which today's rules have no bearing. */
  Review reviewWithoutRules(StoredHandle.Terms terms);

  /** Signs, and lets nothing out. */
  SignResult sign(StoredHandle handle, boolean acceptRisk, Listener listener);

  /** Returns the handle as it stands once a service has taken it. */
  StoredHandle send(StoredHandle handle, boolean acceptRisk, Listener listener);

  /** Finds out what became of it, and stores that. */
  ChainStatus follow(StoredHandle handle);

  /** Throws unless a live handle may be cancelled, and returns what that does not take back. */
  Optional<String> abandon(StoredHandle handle);
}
