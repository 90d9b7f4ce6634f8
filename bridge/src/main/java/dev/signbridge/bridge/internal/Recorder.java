package dev.signbridge.bridge.internal;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.FileMutex;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.bridge.Caller;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.internal.store.RequestStore;
import dev.signbridge.bridge.internal.store.StoredHandle;
import dev.signbridge.bridge.watch.RecordedRequest;
import dev.signbridge.bridge.watch.RequestState;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.Subject;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;

/**
 * Records a request for {@code watch} and the history. Whatever makes the device prompt runs inside
 * {@link #around}.
 *
 * @param prepared the prepared handle that is being signed, if any
 */
public record Recorder(Workspace workspace, Optional<StoredHandle.Terms> prepared) {
  public Recorder(Workspace workspace) {
    this(workspace, Optional.empty());
  }

  /** Records that the device is to show an address. {@code owner} names its path or its policy. */
  public static void showing(
      Workspace workspace,
      String chain,
      String address,
      String owner,
      Listener listener,
      Runnable prompt) {
    Review review =
        Review.builder(chain)
            .subject(Subject.ADDRESS)
            .detail("address", address)
            .detail("of", owner)
            .build();
    new Recorder(workspace)
        .around(
            review,
            listener,
            () -> {
              prompt.run();
              return address;
            });
  }

  /**
   * Records the review, prompts, and records the outcome. If the home folder cannot take the
   * record, the owner is told and goes on. An agent is stopped, as nobody could see what it asked
   * for.
   */
  public <T> T around(Review review, Listener listener, Supplier<T> prompt) {
    String id = UUID.randomUUID().toString();
    Optional<FileMutex> alive = begin(id, review, listener);
    if (alive.isEmpty()) {
      return prompt.get();
    }
    try {
      T result = prompt.get();
      boolean signs = review.subject() != Subject.ADDRESS && review.subject() != Subject.POLICY;
      Optional<String> txid =
          result instanceof SignResult signed ? signed.txid() : Optional.empty();
      end(id, signs ? RequestState.SIGNED : RequestState.APPROVED, txid, Optional.empty());
      return result;
    } catch (RuntimeException e) {
      boolean declined = e instanceof SignBridgeException own && own.code() == ErrorCode.DECLINED;
      end(
          id,
          declined ? RequestState.DECLINED : RequestState.FAILED,
          Optional.empty(),
          Optional.ofNullable(e.getMessage()));
      throw e;
    } finally {
      release(id, alive.get());
    }
  }

  /** Records a review that never got as far as the device, and returns the refusal to throw. */
  public SignBridgeException refused(Review review, SignBridgeException refusal) {
    try {
      store()
          .insert(entry(UUID.randomUUID().toString(), review, Optional.of(refusal.getMessage())));
    } catch (SignBridgeException notRecorded) {
      refusal.addSuppressed(notRecorded);
    }
    return refusal;
  }

  /** The lock dies with its process, which is how others tell a crash from a slow reader. */
  private Optional<FileMutex> begin(String id, Review review, Listener listener) {
    Optional<FileMutex> alive = Optional.empty();
    try {
      store().create();
      alive = workspace.home().tryLock(id);
      store().insert(entry(id, review, Optional.empty()));
      return alive;
    } catch (SignBridgeException e) {
      alive.ifPresent(lock -> release(id, lock));
      if (workspace.caller() == Caller.AGENT) {
        throw e;
      }
      listener.onInstruction(
          "This request is not recorded, so watch and history will not show it. " + e.getMessage());
      return Optional.empty();
    }
  }

  private void end(String id, RequestState state, Optional<String> txid, Optional<String> note) {
    try {
      store().end(id, state, workspace.now(), txid, note);
    } catch (SignBridgeException storageFailed) {
      // It will show as abandoned. The record is not worth an approved signature.
    }
  }

  private void release(String id, FileMutex lock) {
    lock.close();
    workspace.home().forgetLock(id);
  }

  private RequestStore.Entry entry(String id, Review review, Optional<String> refusal) {
    Instant now = workspace.now();
    return new RequestStore.Entry(
        id,
        workspace.caller(),
        new RecordedRequest(
            prepared.map(StoredHandle.Terms::id).orElse(id),
            workspace.frontEnd(),
            prepared
                .map(StoredHandle.Terms::description)
                .orElseGet(() -> SafeText.escape(describe(review))),
            review,
            workspace.device().holdsTestSeed() || TestSeedLabel.isOn(review),
            now,
            refusal.isPresent() ? RequestState.REFUSED : RequestState.WAITING,
            refusal.map(any -> now),
            Optional.empty(),
            refusal));
  }

  private String describe(Review review) {
    List<Output> paid =
        review.outputs().stream().filter(output -> output.role() == Output.Role.RECIPIENT).toList();
    return switch (review.subject()) {
      case TRANSACTION ->
          paid.size() == 1
              ? "Sign a payment of %s to %s"
                  .formatted(
                      paid.get(0).asset().format(paid.get(0).amount()), paid.get(0).address())
              : "Sign a transaction";
      case MESSAGE -> "Sign a message";
      case TYPED_DATA -> "Sign typed data";
      case AUTHORIZATION -> "Sign a delegation";
      case ADDRESS -> "Show the address " + review.details().get("address");
      case POLICY -> "Register a wallet policy";
    };
  }

  private RequestStore store() {
    return new RequestStore(workspace.database());
  }
}
