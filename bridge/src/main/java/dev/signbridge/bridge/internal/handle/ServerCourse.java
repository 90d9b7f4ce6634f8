package dev.signbridge.bridge.internal.handle;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.FileMutex;
import dev.signbridge.bridge.Caller;
import dev.signbridge.bridge.ChainStatus;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.internal.TestSeedLabel;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.config.Config;
import dev.signbridge.bridge.internal.hotkey.HotReply;
import dev.signbridge.bridge.internal.hotkey.HotSigner;
import dev.signbridge.bridge.internal.hotkey.HotSigners;
import dev.signbridge.bridge.internal.rules.RuleKeeper;
import dev.signbridge.bridge.internal.rules.ToolAccess;
import dev.signbridge.bridge.internal.store.HandleStore;
import dev.signbridge.bridge.internal.store.Signatory;
import dev.signbridge.bridge.internal.store.StoredHandle;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Review;
import java.util.Optional;

/**
 * A call that a server signs with its hot key. Each request makes a new transaction, so a handle
 * causes one request at most.
 */
final class ServerCourse implements Course {
  private final Workspace workspace;
  private final Handles handles;
  private final Signatory.Server server;
  private final HotSigner signer;

  ServerCourse(Workspace workspace, Signatory.Server server) {
    this.workspace = workspace;
    this.handles = new Handles(workspace);
    this.server = server;
    this.signer = HotSigners.of(server.kind());
  }

  @Override
  public Review review(StoredHandle.Terms terms) {
    return rules(terms).judge(reviewWithoutRules(terms));
  }

  @Override
  public Review reviewWithoutRules(StoredHandle.Terms terms) {
    Review decoded =
        signer.review(terms.unsigned()).toBuilder()
            .detail("from", server.identity())
            .add(
                Check.trusted(
                    Review.HOT_KEY,
                    "No device confirms this: %s signs it with its own hot key, and is trusted to do just what it is told."
                        .formatted(signer.title())))
            .build();
    return TestSeedLabel.add(
        terms.claims().checkAgainst(decoded), workspace.accounts().all(), false);
  }

  @Override
  public SignResult sign(StoredHandle handle, boolean acceptRisk, Listener listener) {
    throw new SignBridgeException(
        ErrorCode.NOTHING_TO_SIGN,
        "The handle %s is a call that %s signs, and no device does."
            .formatted(handle.id(), signer.title()),
        "Send it with `signbridge send %s`.".formatted(handle.id()));
  }

  /** Whoever waited for the lock finds the handle used, or still unsent. */
  @Override
  public StoredHandle send(StoredHandle found, boolean acceptRisk, Listener listener) {
    new ToolAccess(workspace).require(signer.group());
    FileMutex lock = handles.awaitLock(Handles.requireLive(found).id());
    try (lock) {
      StoredHandle handle = handles.get(found.id());
      requireSendable(handle);
      Review shown = review(handle.terms());
      listener.onReview(shown);
      shown.requirePassed();
      requireConsent(shown, acceptRisk, listener);

      // The question may have stood open for minutes.
      Config config = requireSendable(handle);
      signer.checkBeforeSending(config, handle.terms().unsigned(), handle.terms().claims());
      Review review = review(handle.terms());
      review.requirePassed();
      Optional<SignBridgeException> doubt =
          rules(handle.terms()).counting(review, () -> submitOnce(handle, config));
      if (doubt.isPresent()) {
        throw doubt.get();
      }
      handles.forgetLock(handle.id());
      return handles.get(handle.id());
    }
  }

  @Override
  public ChainStatus follow(StoredHandle handle) {
    return switch (handle.state()) {
      case CONFIRMED -> ChainStatus.reported(true);
      case FAILED -> ChainStatus.reported(false);
      default -> ChainStatus.UNKNOWN;
    };
  }

  @Override
  public Optional<String> abandon(StoredHandle handle) {
    if (handle.state() != HandleState.BROADCAST) {
      return Optional.empty();
    }
    if (workspace.caller() == Caller.AGENT) {
      throw Handles.cannotCancel(
          handle, "it may have been carried out", "Only the owner can give it up.");
    }
    return Optional.of(doubt(handle));
  }

  /** Returns the settings that name the handle's own server. */
  private Config requireSendable(StoredHandle handle) {
    if (Handles.requireLive(handle).state() != HandleState.PREPARED) {
      throw outcomeUnknown(handle, "The handle %s was sent before.".formatted(handle.id()));
    }
    handles.requireInTime(handle.id());
    Config config = workspace.config();
    String present = signer.server(config).identity();
    if (!present.equals(server.identity())) {
      throw new SignBridgeException(
          ErrorCode.HANDLE_STALE,
          "The handle was prepared for %s at %s, and the settings now name %s."
              .formatted(signer.title(), server.identity(), present),
          "Set that server again, or prepare the call anew for this one.");
    }
    return config;
  }

  /** For an agent, the owner accepted the risk by enabling the tools. */
  private void requireConsent(Review review, boolean acceptRisk, Listener listener) {
    if (workspace.caller() == Caller.OWNER && !acceptRisk && !listener.acceptsRisk(review)) {
      throw new SignBridgeException(
          ErrorCode.RISK_NOT_ACCEPTED,
          "No device confirms this call: %s carries it out at once.".formatted(signer.title()),
          "Read the review. To send it all the same, add --accept-risk.");
    }
  }

  /**
   * Throws only if the call had no effect. An unknown outcome is returned, so that it goes on
   * counting towards the limits.
   */
  private Optional<SignBridgeException> submitOnce(StoredHandle handle, Config config) {
    HandleStore store = handles.current();
    if (!store.beginCall(handle.id(), doubt(handle))) {
      throw new IllegalStateException("The handle changed while it was locked");
    }
    try {
      HotReply reply = signer.submit(config, handle.terms().unsigned());
      store.storeReply(handle.id(), reply.txHash(), reply.content());
    } catch (SignBridgeException e) {
      switch (e.code()) {
        case SERVICE_FAILED -> store.undoCall(handle.id(), e.getMessage());
        case BROADCAST_REJECTED -> {
          store.move(
              handle.id(), HandleState.BROADCAST, HandleState.FAILED, Optional.of(e.getMessage()));
          handles.forgetLock(handle.id());
        }
        default -> {
          return Optional.of(outcomeUnknown(handle, e.getMessage()));
        }
      }
      throw e;
    }
    return Optional.empty();
  }

  private SignBridgeException outcomeUnknown(StoredHandle handle, String what) {
    return new SignBridgeException(
        ErrorCode.BROADCAST_UNKNOWN,
        what + " Its outcome is unknown, so this handle is never sent again.",
        signer.howToFindOut(handle.terms().unsigned())
            + " Prepare it anew only if it had no effect.");
  }

  private String doubt(StoredHandle handle) {
    return "It was sent and no reply is stored, so it may have been carried out. "
        + signer.howToFindOut(handle.terms().unsigned());
  }

  /** The server's funds are real whichever device is chosen, and count as such. */
  private RuleKeeper rules(StoredHandle.Terms terms) {
    return new RuleKeeper(
        workspace,
        workspace.config(),
        workspace.accounts().all(),
        terms.payment(),
        terms.payment(),
        false);
  }
}
