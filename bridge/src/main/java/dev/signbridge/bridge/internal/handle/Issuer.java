package dev.signbridge.bridge.internal.handle;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.FileMutex;
import dev.signbridge.base.internal.Hashes;
import dev.signbridge.base.internal.Json;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.Prepared;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.hotkey.HotCall;
import dev.signbridge.bridge.internal.hotkey.HotSigner;
import dev.signbridge.bridge.internal.rules.ToolAccess;
import dev.signbridge.bridge.internal.store.HandleStore;
import dev.signbridge.bridge.internal.store.Signatory;
import dev.signbridge.bridge.internal.store.StoredHandle;
import dev.signbridge.bridge.internal.view.ReviewJson;
import dev.signbridge.prepare.Draft;
import dev.signbridge.prepare.Plan;
import dev.signbridge.prepare.Reservations;
import dev.signbridge.verify.Claims;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.SwapTerms;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;

/** Verifies what a builder made, and gives it handles. One failed check means no handle at all. */
public final class Issuer {
  public static final Duration LIFETIME = Duration.ofMinutes(15);

  private final Workspace workspace;
  private final Handles handles;

  public Issuer(Workspace workspace) {
    this.workspace = workspace;
    this.handles = new Handles(workspace);
  }

  /** Builders of one family take turns across processes, so each sees what the others reserved. */
  public <P extends Plan> Issued<P> issue(
      String tool, Account account, Function<Reservations, P> builder) {
    return issue(tool, account, builder, Optional.empty());
  }

  /** Gives a handle to a call that a server signs, and binds it to the server that is set now. */
  public Prepared issue(String tool, HotSigner signer, HotCall call) {
    new ToolAccess(workspace).require(signer.group());
    Signatory server =
        new Signatory.Server(signer.id(), signer.server(workspace.config()).identity());
    Draft draft =
        new Draft(
            signer.review(call.bytes()).chain(),
            call.description(),
            call.bytes(),
            call.claims(),
            Set.of());
    return store(tool, server, List.of(draft), Optional.empty()).get(0);
  }

  /** Issues a handle in place of an unsigned one, whose reservations the builder sees as free. */
  public <P extends Plan> Issued<P> reissue(String handle, Function<Reservations, P> builder) {
    FileMutex lock = handles.lockNow(handles.get(handle).id());
    try (lock) {
      StoredHandle old = Handles.requireLive(handles.get(handle));
      if (old.signed().isPresent()) {
        throw new SignBridgeException(
            ErrorCode.HANDLE_USED,
            "The handle %s is signed, so its terms are fixed.".formatted(old.id()),
            "Send it, or cancel it and prepare again.");
      }
      Issued<P> issued =
          issue(old.terms().tool(), old.terms().account(), builder, Optional.of(old.terms()));
      handles.forgetLock(old.id());
      return issued;
    }
  }

  /** Describes a stored handle as its prepare tool did, from a new review of its bytes. */
  public Prepared describe(StoredHandle handle) {
    StoredHandle.Terms terms = handle.terms();
    Course course = Course.of(workspace, terms);
    boolean signable =
        handle.state() == HandleState.PREPARED || handle.state() == HandleState.SIGNING;
    return prepared(terms, signable ? course.review(terms) : course.reviewWithoutRules(terms));
  }

  private <P extends Plan> Issued<P> issue(
      String tool,
      Account account,
      Function<Reservations, P> builder,
      Optional<StoredHandle.Terms> old) {
    new ToolAccess(workspace).require(tool);
    FileMutex turn = handles.awaitLock("prepare-" + account.family().id());
    try (turn) {
      Map<String, String> holders = new HashMap<>(handles.reservations().holders());
      old.ifPresent(terms -> holders.values().removeIf(terms.id()::equals));
      P plan = builder.apply(new Reservations(holders));

      return new Issued<>(plan, store(tool, new Signatory.Paired(account), plan.drafts(), old));
    }
  }

  private List<Prepared> store(
      String tool, Signatory signatory, List<Draft> drafts, Optional<StoredHandle.Terms> old) {
    List<HandleStore.Issue> issues = new ArrayList<>();
    List<Prepared> steps = new ArrayList<>();
    Optional<String> previous = old.flatMap(StoredHandle.Terms::previous);
    for (Draft draft : drafts) {
      StoredHandle.Terms unreviewed = terms(tool, signatory, draft, previous);
      Review review = Course.of(workspace, unreviewed).review(unreviewed);
      review.requirePassed();
      if (old.isPresent() || draft.replacesTxid().isPresent()) {
        new Premises(workspace).requireForSigning(unreviewed); // Its claims are inherited.
      }
      StoredHandle.Terms terms = unreviewed.withReview(ReviewJson.of(review));
      issues.add(new HandleStore.Issue(terms, draft.reserves()));
      steps.add(prepared(terms, review));
      previous = Optional.of(terms.id());
    }
    handles.current().insert(issues, old.map(StoredHandle.Terms::id), workspace.moment());
    return steps;
  }

  private StoredHandle.Terms terms(
      String tool, Signatory signatory, Draft draft, Optional<String> previous) {
    String id = UUID.randomUUID().toString();
    String payment =
        draft
            .replacesTxid()
            .flatMap(txid -> handles.current().findByTxid(txid))
            .map(replaced -> replaced.terms().payment())
            .or(draft::replacesTxid)
            .orElse(id);
    Instant now = workspace.now().truncatedTo(java.time.temporal.ChronoUnit.SECONDS);
    return new StoredHandle.Terms(
        id,
        tool,
        signatory,
        draft.network(),
        SafeText.escape(draft.description()),
        draft.unsigned(),
        draft.byHash(),
        draft.claims(),
        Json.object(),
        payment,
        previous,
        draft.replacesTxid(),
        now,
        expiry(now, draft.claims()));
  }

  /** A call that is signed after its deadline can only fail. */
  private static Instant expiry(Instant now, Claims claims) {
    return claims.terms().stream()
        .filter(term -> term.name().equals(SwapTerms.DEADLINE))
        .map(term -> Instant.ofEpochSecond(Long.parseLong(term.value())))
        .filter(now.plus(LIFETIME)::isAfter)
        .findFirst()
        .orElse(now.plus(LIFETIME));
  }

  private static Prepared prepared(StoredHandle.Terms terms, Review review) {
    String hash = Hashes.sha256(terms.unsigned()).toHex();
    return new Prepared(
        terms.id(),
        terms.expiresAt(),
        terms.description(),
        terms.signatory().isTestSeed(),
        new Prepared.Verification("0x" + hash, hash.substring(0, 8)),
        review);
  }

  /**
   * Returns what {@code preview_send} hands out and {@code send_transaction} takes: it changes with
   * the bytes.
   */
  public static String previewToken(StoredHandle handle) {
    return Hashes.sha256(
            Bytes.concat(Bytes.copyOf(handle.id().getBytes(UTF_8)), handle.terms().unsigned()))
        .slice(0, 16)
        .toHex();
  }
}
