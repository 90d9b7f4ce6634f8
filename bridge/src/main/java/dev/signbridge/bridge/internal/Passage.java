package dev.signbridge.bridge.internal;

import com.google.common.base.Suppliers;
import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.Caller;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.internal.bitcoin.Policies;
import dev.signbridge.bridge.internal.input.Payload;
import dev.signbridge.bridge.internal.rules.RuleKeeper;
import dev.signbridge.bridge.internal.store.HandleStore;
import dev.signbridge.bridge.internal.store.StoredHandle;
import dev.signbridge.bridge.policies.Policy;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Review;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/**
 * One transaction's way through the review to a signature. Files and handles take the same one, and
 * differ only in what is claimed. It serves one operation, and reads the accounts and the settings
 * once.
 */
public final class Passage {
  private final Workspace workspace;
  private final Signable transaction;
  private final Recorder recorder;
  private final Context context;
  private final List<Account> stored;
  private final Optional<StoredHandle.Terms> handle;

  @SuppressWarnings("UnnecessaryMethodReference")
  private Passage(
      Workspace workspace,
      Signable transaction,
      SignOptions options,
      ChainFamily family,
      Optional<StoredHandle.Terms> handle) {
    this.workspace = workspace;
    this.stored = workspace.accounts().all();
    List<Account> paired =
        handle.isPresent() ? List.of(handle.get().account()) : workspace.paired(family, stored);
    this.context =
        new Context(
            options,
            paired,
            workspace.now(),
            // Users may get bitcoinj's Android flavour of Guava, whose Supplier is not Java's.
            Suppliers.memoize(workspace::config)::get,
            workspace.home());
    this.transaction = transaction.completed(context);
    this.recorder = new Recorder(workspace, handle);
    this.handle = handle;
  }

  public static Passage ofFile(Workspace workspace, Payload payload, SignOptions options) {
    Chains.Recognised recognised = Chains.recognise(payload);
    List<Policy> policies = new ArrayList<>(options.policies());
    if (recognised.family() == ChainFamily.BITCOIN) {
      policies.addAll(Policies.stored(workspace));
    }
    return of(
        workspace, recognised.family(), recognised.transaction(), options.withPolicies(policies));
  }

  /** Takes anything that comes with no claims, such as a message or typed data. */
  public static Passage of(
      Workspace workspace, ChainFamily family, Signable signable, SignOptions options) {
    return new Passage(workspace, signable, options, family, Optional.empty());
  }

  /** Decodes the stored bytes afresh. The stored review is never relied on. */
  public static Passage ofHandle(
      Workspace workspace, StoredHandle.Terms terms, boolean acceptRisk) {
    Account account = terms.account();
    AccountChoice choice = AccountChoice.defaults().withPath(account.path());
    SignOptions options =
        SignOptions.defaults()
            .withAccount(account.network().map(choice::withNetwork).orElse(choice))
            .withByHash(terms.byHash())
            .withAcceptRisk(acceptRisk);
    Signable transaction = Chains.recognise(new Payload.Binary(terms.unsigned())).transaction();
    return new Passage(workspace, transaction, options, account.family(), Optional.of(terms));
  }

  /** Reviews with no device, and with the owner's rules. */
  public Review review() {
    Review review = reviewWithoutRules();
    return rules(review).judge(review);
  }

  /** Reviews what is signed already, on which today's rules have no bearing. */
  public Review reviewWithoutRules() {
    return noteRestored(checked(transaction.review(context), false));
  }

  /**
   * Reviews with the device's own keys and settings, and has it sign. {@code lastCheck} runs just
   * before the prompt.
   */
  public SignResult sign(Listener listener, Runnable lastCheck) {
    transaction
        .refusedInAdvance(context)
        .ifPresent(
            refused -> {
              listener.onReview(refused);
              throw recorder.refused(refused, refused.refusal().orElseThrow());
            });
    try (DeviceSession session = workspace.openDevice(listener)) {
      Signing signing = transaction.connect(session, context);
      Review review = checked(signing.review(), workspace.device().holdsTestSeed());
      RuleKeeper rules = rules(review);
      Signing.Signer counted =
          (shown, told) -> {
            lastCheck.run();
            return rules.counting(shown, () -> signing.signer().sign(shown, told));
          };
      // For an agent, the owner's rules have settled which risks are accepted.
      boolean acceptRisk = context.options().acceptRisk() || workspace.caller() == Caller.AGENT;
      return Ceremony.sign(
          recorder,
          new Signing(signing.app(), signing.settingsOn(), rules.judge(review), counted),
          context.options().withAcceptRisk(acceptRisk),
          listener);
    }
  }

  /**
   * Reviews with the device's own keys and no prompt, and refuses what fails a check or a rule.
   * That the device would refuse it is no failure here, as the caller has yet to register a policy.
   */
  public void requireChecksPass(Listener listener) {
    try (DeviceSession session = workspace.openDevice(listener)) {
      Review review =
          checked(
              transaction.connect(session, context).review(), workspace.device().holdsTestSeed());
      Review judged = rules(review).judge(review);
      Optional<SignBridgeException> refusal =
          judged.refusal().filter(reason -> reason.code() != ErrorCode.DEVICE_WOULD_REFUSE);
      if (refusal.isPresent()) {
        listener.onReview(judged);
        throw recorder.refused(judged, refusal.get());
      }
    }
  }

  /** With no device, what a review says of the signer's own addresses comes from stored keys. */
  private Review noteRestored(Review review) {
    String from = review.details().getOrDefault("from", "");
    boolean restsOnFile =
        context.paired().stream()
            .filter(Account::restored)
            .anyMatch(
                account ->
                    from.contains(
                        account.xpub().isPresent() ? account.wallet() : account.address()));
    String message =
        "Some of this wallet's keys come from a backup, and so may what is called yours here. Signing reviews again with the device's own.";
    return restsOnFile
        ? review.toBuilder().add(new Notice("restored-account", message)).build()
        : review;
  }

  private Review checked(Review review, boolean onTestSeed) {
    return TestSeedLabel.add(
        handle.map(terms -> terms.claims().checkAgainst(review)).orElse(review),
        stored,
        onTestSeed);
  }

  /** A file that is signed twice counts once, where its hash says that it is the same. */
  private RuleKeeper rules(Review review) {
    String name =
        handle
            .map(StoredHandle.Terms::payment)
            .or(review::signingHash)
            .or(review::txid)
            .orElseGet(() -> UUID.randomUUID().toString());
    boolean isTestSeed =
        handle.isPresent()
            ? context.paired().get(0).isTestSeed()
            : workspace.device().holdsTestSeed();
    return new RuleKeeper(
        workspace,
        context.config().get(),
        stored,
        name,
        handle.map(this::firstStep).orElse(name),
        isTestSeed);
  }

  private String firstStep(StoredHandle.Terms step) {
    return step.previous()
        .flatMap(new HandleStore(workspace.database())::find)
        .map(previous -> firstStep(previous.terms()))
        .orElse(step.payment());
  }
}
