package dev.signbridge.bridge.internal.handle;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.FileMutex;
import dev.signbridge.base.internal.Pause;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.internal.Chains;
import dev.signbridge.bridge.internal.Node;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.store.HandleStore;
import dev.signbridge.bridge.internal.store.Moment;
import dev.signbridge.bridge.internal.store.StoredHandle;
import dev.signbridge.prepare.Reservations;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Looks handles up as they stand now, and lets processes take turns with them. */
public final class Handles {
  private static final int POLL_MILLIS = 50;
  private static final Pattern ID =
      Pattern.compile("(?i)\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  private final Workspace workspace;
  private final HandleStore store;

  public Handles(Workspace workspace) {
    this.workspace = workspace;
    this.store = new HandleStore(workspace.database());
  }

  public static boolean looksLikeOne(String text) {
    return ID.matcher(text.strip()).matches();
  }

  /** Returns the store, after expiring whatever is due. */
  public HandleStore current() {
    try {
      expireOverdue();
    } catch (SignBridgeException unwritable) {
      // What is stored can still be read from a full disk, and requireInTime guards each signature.
    }
    return store;
  }

  private void expireOverdue() {
    Moment now = workspace.moment();
    for (StoredHandle overdue : store.overdue(now)) {
      // A person may still be reading the device, and the coins must stay reserved meanwhile.
      tryLock(overdue.id())
          .ifPresent(
              lock -> {
                try (lock) {
                  expire(overdue, now);
                  forgetLock(overdue.id());
                }
              });
    }
  }

  /** For the holder of its lock. The expiry is stored, so that no clock can take it back. */
  void requireInTime(String id) {
    Moment now = workspace.moment();
    for (StoredHandle overdue : store.overdue(now)) {
      if (overdue.id().equals(id)) {
        expire(overdue, now);
        throw expired(store.find(id).orElse(overdue));
      }
    }
  }

  private void expire(StoredHandle handle, Moment now) {
    Optional<String> note =
        now.time().isBefore(handle.terms().expiresAt().minus(Moment.SLACK))
            ? Optional.of("The clock was set back after it was prepared.")
            : Optional.empty();
    store.move(handle.id(), handle.state(), HandleState.EXPIRED, note);
  }

  public StoredHandle get(String handle) {
    String id = handle.strip().toLowerCase(Locale.ROOT);
    return store
        .findIfNoneOverdue(id, workspace.moment())
        .or(() -> current().find(id))
        .orElseThrow(
            () ->
                new RecordedRequests(workspace)
                    .ofHandle(handle)
                    .map(RecordedRequests::onlyARecord)
                    .orElseGet(() -> unknown(handle)));
  }

  private static SignBridgeException unknown(String handle) {
    return new SignBridgeException(
        ErrorCode.HANDLE_UNKNOWN,
        "There is no handle %s in this home folder.".formatted(SafeText.quote(handle, 60)),
        "Copy it again, check that both programs use the same --home, or look in `signbridge history`.");
  }

  /** Follows a handle that was refreshed to the one that stands for it now. */
  public StoredHandle latest(String handle) {
    StoredHandle found = get(handle);
    return found.successor().map(this::latest).orElse(found);
  }

  /** Frees a handle's coins and nonce, and cancels the steps that wait for it. */
  public StoredHandle cancel(String named) {
    StoredHandle found = latest(named);
    if (found.state() == HandleState.CANCELLED) {
      return found;
    }
    String id = requireLive(found).id();
    FileMutex lock = lockNow(id);
    try (lock) {
      StoredHandle handle = requireLive(get(id));
      Optional<String> note = Course.of(workspace, handle.terms()).abandon(handle);
      if (!current().move(id, handle.state(), HandleState.CANCELLED, note)) {
        throw cannotCancel(requireLive(get(id)), "it has just been sent", "Ask for its status.");
      }
      forgetLock(id);
      return get(id);
    }
  }

  static SignBridgeException cannotCancel(StoredHandle handle, String reason, String fix) {
    return new SignBridgeException(
        ErrorCode.HANDLE_USED,
        "The handle %s cannot be cancelled: %s.".formatted(handle.id(), reason),
        fix);
  }

  public Reservations reservations() {
    expireOverdue();
    return new Reservations(store.reservations());
  }

  /** Returns the handle if it is live, and says what became of it otherwise. */
  public static StoredHandle requireLive(StoredHandle handle) {
    if (handle.state().isLive()) {
      return handle;
    }
    String note = handle.note().map(text -> " " + text).orElse("");
    throw switch (handle.state()) {
      case EXPIRED -> expired(handle);
      case CANCELLED ->
          new SignBridgeException(
              ErrorCode.HANDLE_CANCELLED,
              "The handle %s was cancelled.%s".formatted(handle.id(), note),
              handle
                  .successor()
                  .map(id -> "Review and send that one.")
                  .orElse(
                      handle.signed().isPresent() || handle.broadcasts() > 0
                          ? "Ask for its status before you prepare it again."
                          : "Prepare the transaction again."));
      default ->
          new SignBridgeException(
              ErrorCode.HANDLE_USED,
              "The handle %s was used, and its transaction%s is %s.%s"
                  .formatted(
                      handle.id(),
                      handle.txid().map(txid -> " " + txid).orElse(""),
                      handle.state().id(),
                      note),
              "See `signbridge status %s`. Prepare a new transaction only if a further payment is due."
                  .formatted(handle.id()));
    };
  }

  private static SignBridgeException expired(StoredHandle handle) {
    return new SignBridgeException(
        ErrorCode.HANDLE_EXPIRED,
        "The handle %s has expired. %s"
            .formatted(
                handle.id(),
                handle
                    .note()
                    .orElse("It could be signed until " + handle.terms().expiresAt() + ".")),
        "Prepare the transaction again.");
  }

  Node node(StoredHandle handle) {
    return Chains.of(handle.terms().account().family())
        .node(handle.terms().network(), workspace.config());
  }

  /** Takes the handle from everyone else, or throws if it is on a device now. */
  FileMutex lockNow(String id) {
    return tryLock(id)
        .orElseThrow(
            () ->
                new SignBridgeException(
                    ErrorCode.HANDLE_BUSY,
                    "The handle %s is being signed.".formatted(id),
                    "Reject it on the Ledger or let its sending end, and retry."));
  }

  FileMutex awaitLock(String name) {
    while (true) {
      Optional<FileMutex> lock = tryLock(name);
      if (lock.isPresent()) {
        return lock.get();
      }
      Pause.forMillis(POLL_MILLIS);
    }
  }

  Optional<FileMutex> tryLock(String name) {
    return workspace.home().tryLock(name);
  }

  /**
   * Only for a handle that can no longer be signed, since a second holder could lock a new file.
   */
  void forgetLock(String id) {
    workspace.home().forgetLock(id);
  }
}
