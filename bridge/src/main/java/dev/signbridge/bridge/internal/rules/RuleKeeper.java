package dev.signbridge.bridge.internal.rules;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.Caller;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.config.AssetKey;
import dev.signbridge.bridge.internal.config.Config;
import dev.signbridge.bridge.internal.config.Rules;
import dev.signbridge.bridge.internal.config.ToolGroup;
import dev.signbridge.bridge.internal.store.OutflowStore;
import dev.signbridge.prepare.chainflip.lp.PriceGuard;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.Subject;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;

/** Applies the owner's rules to one payment, from its review to its signature. */
public final class RuleKeeper {
  private final Workspace workspace;
  private final Config config;
  private final List<Account> stored;
  private final OutflowStore store;
  private final String payment;
  private final String firstStep;
  private final boolean isTestSeed;

  /**
   * Transactions with the same {@code payment} exclude each other, and count once towards a daily
   * limit. So do the tokens of a chain with the same {@code firstStep}: an approval, and the call
   * that uses it.
   */
  public RuleKeeper(
      Workspace workspace,
      Config config,
      List<Account> stored,
      String payment,
      String firstStep,
      boolean isTestSeed) {
    this.workspace = workspace;
    this.config = config;
    this.stored = stored;
    this.store = new OutflowStore(workspace.database());
    this.payment = payment;
    this.firstStep = firstStep;
    this.isTestSeed = isTestSeed;
  }

  /**
   * Returns the review with a check for each rule that applies, and notices about its recipients.
   */
  public Review judge(Review review) {
    Spending spending = new Spending(review);
    Review.Builder judged = review.toBuilder();
    Set<String> own = new HashSet<>(new OwnAddresses(stored, isTestSeed).knownFrom(review));
    if (review.hotKey().isPresent()) {
      Payouts payouts = new Payouts(workspace, config.rules());
      payouts.check(spending.parties()).ifPresent(judged::add);
      spending.parties().stream().filter(payouts::isPaired).forEach(own::add);
      checkPrice(review).ifPresent(judged::add);
    } else {
      checkMode(review).ifPresent(judged::add);
    }
    checkTypedData(review).ifPresent(judged::add);
    checkRoute(review).ifPresent(judged::add);
    DelegationRule.check(review, config.rules(), workspace.caller()).ifPresent(judged::add);
    checkBounded(spending).ifPresent(judged::add);
    config
        .rules()
        .allowedRecipients()
        .ifPresent(allowed -> judged.add(checkRecipients(spending, allowed, own)));
    if (config.rules().limitsAnythingOn(AssetKey.chainOf(review))) {
      Map<String, OutflowStore.Total> totals =
          store.totalsWith(outflow(spending), workspace.moment());
      checkLimits(spending, totals).forEach(judged::add);
      noteClock(spending, totals).ifPresent(judged::add);
    }
    describeRecipients(spending.parties(), own).forEach(judged::add);
    return judged.build();
  }

  /**
   * Counts the review towards the daily limits while it is signed, and for good if that succeeds.
   */
  public <T> T counting(Review review, Supplier<T> signer) {
    Spending spending = new Spending(review);
    String attempt = UUID.randomUUID().toString();
    try {
      store.add(
          attempt,
          outflow(spending),
          workspace.moment(),
          totals -> requireWithinLimits(spending, totals));
    } catch (SignBridgeException e) {
      // With no limit to keep, a home folder that cannot be written need not stop a signature.
      if (e.code() != ErrorCode.STORAGE_FAILED || !config.rules().limits().isEmpty()) {
        throw e;
      }
      return signer.get();
    }
    T result;
    try {
      result = signer.get();
    } catch (SignBridgeException e) {
      try {
        store.remove(attempt);
      } catch (SignBridgeException stillCounted) {
        e.addSuppressed(stillCounted);
      }
      throw e;
    }
    try {
      store.remember(
          spending.parties().stream().collect(toMap(address -> address, Lookalikes::likeness)));
    } catch (SignBridgeException storageFailed) {
      // A later warning about a look-alike is not worth an approved signature.
    }
    return result;
  }

  private void requireWithinLimits(Spending spending, Map<String, OutflowStore.Total> totals) {
    Review.Builder again = spending.review().toBuilder();
    checkLimits(spending, totals).forEach(again::add);
    again.build().requirePassed();
  }

  private Optional<Check> checkMode(Review review) {
    if (workspace.caller() == Caller.OWNER
        || review.deviceWouldRefuse()
        || config.rules().agentModes().contains(review.mode())) {
      return Optional.empty();
    }
    String mode = review.mode().id();
    return Optional.of(
        Check.failed(
            Review.RULE + "mode",
            "This %s is %s, and rules.mcp_%s does not let an MCP caller sign that."
                .formatted(review.subject().noun(), mode, mode)));
  }

  /** An order at a bad price pays whoever fills it, past every limit and list. */
  private Optional<Check> checkPrice(Review review) {
    Rules rules = config.rules();
    boolean restricted =
        !rules.limits().isEmpty()
            || rules.allowedRecipients().isPresent()
            || !rules.withdrawalRecipients().isEmpty();
    return workspace.caller() == Caller.AGENT
            && restricted
            && review.trusted(PriceGuard.WAIVER).isPresent()
        ? Optional.of(
            Check.failed(
                Review.RULE + "price",
                "An order at any price can give its value to anyone, so under limits or a list of recipients only the owner may place one."))
        : Optional.empty();
  }

  /** This holds for a file too, which reaches the device through no tool of that group. */
  private Optional<Check> checkTypedData(Review review) {
    boolean isEnabled =
        workspace.caller() == Caller.OWNER
            || config.rules().agentGroups().contains(ToolGroup.TYPED_DATA);
    return review.subject() == Subject.TYPED_DATA && !isEnabled
        ? Optional.of(
            Check.failed(
                Review.RULE + "typed-data",
                "An MCP caller may sign typed data only if rules.mcp_tools names \"typed-data\"."))
        : Optional.empty();
  }

  private Optional<Check> checkRoute(Review review) {
    Rules rules = config.rules();
    if (review.trustedRoute().isEmpty() || rules.allowsTrustedRoutes()) {
      return Optional.empty();
    }
    return Optional.of(
        Check.failed(
            Review.RULE + "route",
            "The bytes do not prove who is paid, and rules.trusted_routes or rules.allowed_recipients demands that."));
  }

  private Optional<Check> checkBounded(Spending spending) {
    // Typed data that is not understood need not be bound to the chain that its domain names.
    boolean limited =
        spending.review().subject() == Subject.TYPED_DATA
            ? !config.rules().limits().isEmpty()
            : config.rules().limitsAnythingOn(AssetKey.chainOf(spending.review()));
    boolean restricted = limited || config.rules().allowedRecipients().isPresent();
    return (limited && spending.hasUndecodedCall()) || (restricted && spending.isOpenEnded())
        ? Optional.of(
            Check.failed(
                Review.RULE + "bounded",
                "The bytes do not settle how much goes to whom, so the rules cannot be held."))
        : Optional.empty();
  }

  private static Check checkRecipients(Spending spending, Set<String> allowed, Set<String> own) {
    String claim = Review.RULE + "recipients";
    return spending.parties().stream()
        .filter(party -> !allowed.contains(party) && !own.contains(party))
        .findFirst()
        .map(party -> Check.failed(claim, party + " is not among the allowed recipients."))
        .orElse(Check.proven(claim, "Every recipient is allowed."));
  }

  private List<Check> checkLimits(Spending spending, Map<String, OutflowStore.Total> totals) {
    List<Check> checks = new ArrayList<>();
    spending
        .amounts()
        .forEach(
            (asset, amount) -> {
              Rules.Limit limit = config.rules().limits().get(asset);
              if (limit != null) {
                OutflowStore.Total total = requireNonNull(totals.get(asset.toString()));
                limit
                    .perTransaction()
                    .ifPresent(
                        most ->
                            checks.add(
                                checkLimit("per-transaction", "This takes", amount, most, limit)));
                limit.perDay().ifPresent(most -> checks.add(checkDay(total, most, limit)));
              }
            });
    return checks;
  }

  /** A refusal shows no notices, so it carries the word about the clock itself. */
  private static Check checkDay(OutflowStore.Total total, BigInteger most, Rules.Limit limit) {
    Check check =
        checkLimit("per-day", "With this, the last 24 hours take", total.amount(), most, limit);
    return total
        .clockNote()
        .filter(note -> total.amount().compareTo(most) > 0)
        .map(note -> Check.failed(check.claim(), check.detail() + " " + note))
        .orElse(check);
  }

  private Optional<Notice> noteClock(Spending spending, Map<String, OutflowStore.Total> totals) {
    return spending.amounts().keySet().stream()
        .filter(
            asset ->
                Optional.ofNullable(config.rules().limits().get(asset))
                    .flatMap(Rules.Limit::perDay)
                    .isPresent())
        .flatMap(asset -> requireNonNull(totals.get(asset.toString())).clockNote().stream())
        .findFirst()
        .map(note -> new Notice("clock", note));
  }

  private static Check checkLimit(
      String name, String subject, BigInteger amount, BigInteger most, Rules.Limit limit) {
    String fees = limit.asset().contract().isEmpty() ? " with fees" : "";
    String detail =
        "%s %s%s, and the limit is %s."
            .formatted(subject, limit.asset().format(amount), fees, limit.asset().format(most));
    return amount.compareTo(most) > 0
        ? Check.failed(Review.RULE + name, detail)
        : Check.proven(Review.RULE + name, detail);
  }

  private List<Notice> describeRecipients(List<String> parties, Set<String> own) {
    Set<String> vouchedFor = new HashSet<>(own);
    vouchedFor.addAll(config.contacts().addresses());
    config.rules().allowedRecipients().ifPresent(vouchedFor::addAll);
    Set<String> familiar = new HashSet<>(vouchedFor);
    familiar.addAll(store.recipientsLike(parties.stream().map(Lookalikes::likeness).toList()));
    List<Notice> notices = new ArrayList<>();
    for (String party : parties) {
      config
          .contacts()
          .nameOf(party)
          .ifPresent(
              name ->
                  notices.add(
                      new Notice("contact", "%s is your contact %s.".formatted(party, name))));
      if (!vouchedFor.contains(party)) {
        Lookalikes.warn(party, familiar).ifPresent(notices::add);
      }
    }
    return notices;
  }

  private OutflowStore.Outflow outflow(Spending spending) {
    Map<String, BigInteger> amounts = new HashMap<>();
    Map<String, String> payments = new HashMap<>();
    spending
        .amounts()
        .forEach(
            (asset, amount) -> {
              amounts.put(asset.toString(), amount);
              payments.put(asset.toString(), asset.contract().isPresent() ? firstStep : payment);
            });
    return new OutflowStore.Outflow(payments, isTestSeed, amounts);
  }
}
