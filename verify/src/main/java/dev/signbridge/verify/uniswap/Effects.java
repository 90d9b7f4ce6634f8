package dev.signbridge.verify.uniswap;

import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.EvmNetwork;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.ledger.eth.Token;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.SwapTerms;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the steps move, and what they put at risk. Whatever stays in the manager is anyone's. */
final class Effects {
  private static final String LEFT_BEHIND = "nothing-left-behind";

  private final EvmTransaction transaction;
  private final Deployment uniswap;
  private final List<Step> steps;

  Effects(EvmTransaction transaction, Deployment uniswap, List<Step> steps) {
    this.transaction = transaction;
    this.uniswap = uniswap;
    this.steps = steps;
  }

  /** Returns the most that the mints can pull of each token, or else the bare call. */
  List<Output> outputs() {
    Map<EvmAddress, BigInteger> pulled = mintMaxima();
    if (isPaidInCoin()) {
      pulled.remove(uniswap.wrappedCoin());
    }
    if (pulled.isEmpty() && transaction.value().signum() == 0) {
      Asset coin =
          Asset.coin(transaction.network().ticker().orElseThrow(), EvmNetwork.COIN_DECIMALS);
      return List.of(toManager(BigInteger.ZERO, coin));
    }
    return pulled.entrySet().stream()
        .map(pull -> toManager(pull.getValue(), asset(pull.getKey())))
        .toList();
  }

  List<Check> checks(boolean hasUnknownCalls) {
    return Stream.of(payeeCheck(), coinCheck(hasUnknownCalls), wrapCheck(), collectCheck())
        .flatMap(Optional::stream)
        .toList();
  }

  List<Notice> notices(Optional<EvmAddress> sender) {
    return Stream.of(
            all(Action.DECREASE, Action.MINT, Action.INCREASE).stream()
                .flatMap(step -> noMinimum(step).stream()),
            all(Action.MINT).stream().flatMap(mint -> otherReceiver(mint, sender).stream()),
            steps.stream()
                .flatMap(step -> unlisted(step, sender).stream())
                .map(gift -> new Notice(Review.OPEN_ENDED, gift)))
        .flatMap(notices -> notices)
        .distinct()
        .toList();
  }

  private static Optional<Notice> noMinimum(Step step) {
    return step.number("minimum0").signum() == 0 && step.number("minimum1").signum() == 0
        ? Optional.of(
            new Notice(
                "no-minimum",
                "Both minima of %s are 0, so it runs at any price, even one that somebody has just moved."
                    .formatted(step.action().function().getName())))
        : Optional.empty();
  }

  private static Optional<Notice> otherReceiver(Step mint, Optional<EvmAddress> sender) {
    return mint.receiverOtherThan(sender)
        .map(
            to ->
                new Notice(
                    "other-receiver",
                    "The new position, with all that is deposited, goes to %s, and not to the account that pays."
                        .formatted(to)));
  }

  /** Describes what a step gives away that no output can list. */
  private Optional<String> unlisted(Step step, Optional<EvmAddress> sender) {
    return switch (step.action()) {
      case INCREASE ->
          Optional.of(
              "This adds tokens to the position %s. The bytes say neither which tokens nor whose it is, and anyone's position takes a deposit."
                  .formatted(step.number("tokenId")));
      case APPROVE ->
          Optional.of(
                  "This lets %s take the whole position %s."
                      .formatted(step.address("spender"), step.number("tokenId")))
              .filter(gift -> !step.isZero("spender"));
      case COLLECT, UNWRAP, SWEEP ->
          step.receiverOtherThan(sender)
              .filter(to -> !step.collectsTo(uniswap.manager()))
              .map(
                  "This pays %s, which is not the sender, and the outputs do not list how much."
                      ::formatted);
      case DECREASE, BURN, MINT, CREATE, REFUND -> Optional.empty();
    };
  }

  private Optional<Check> payeeCheck() {
    return all(Action.MINT, Action.UNWRAP, Action.SWEEP).stream()
        .filter(
            step -> step.paysZero() || step.address(SwapTerms.RECEIVER).equals(uniswap.manager()))
        .findFirst()
        .map(
            step ->
                Check.failed(
                    LEFT_BEHIND,
                    "%s pays %s, where it is lost. Name a wallet as its recipient."
                        .formatted(
                            step.action().function().getName(), step.address(SwapTerms.RECEIVER))));
  }

  private Optional<Check> coinCheck(boolean hasUnknownCalls) {
    if (transaction.value().signum() == 0 || !all(Action.REFUND).isEmpty()) {
      return Optional.empty();
    }
    String risk =
        "The call pays the manager coins, and anyone can take those that it does not use. ";
    return Optional.of(
        hasUnknownCalls
            ? Check.trusted(
                LEFT_BEHIND,
                risk + "That the unknown calls use them all is the word of whoever made it.")
            : Check.failed(LEFT_BEHIND, risk + "Add refundETH."));
  }

  private Optional<Check> wrapCheck() {
    List<String> unlisted =
        mintMaxima().keySet().stream()
            .filter(token -> !token.equals(uniswap.wrappedCoin()))
            .filter(token -> Token.find(transaction.chainId(), token).isEmpty())
            .map(EvmAddress::toString)
            .toList();
    return unlisted.isEmpty() || !isPaidInCoin()
        ? Optional.empty()
        : Optional.of(
            Check.trusted(
                "token",
                "The code of %s runs while the manager holds your coins. If it took them, the manager could pull as much of the wrapped coin too."
                    .formatted(String.join(" and ", unlisted))));
  }

  private Optional<Check> collectCheck() {
    int collect = last(step -> step.collectsTo(uniswap.manager()));
    if (collect < 0) {
      return Optional.empty();
    }
    List<String> passedOn =
        steps.stream()
            .skip(collect)
            .filter(step -> step.is(Action.UNWRAP, Action.SWEEP))
            .map(step -> step.is(Action.SWEEP) ? step.address("token") : uniswap.wrappedCoin())
            .map(EvmAddress::toString)
            .distinct()
            .toList();
    return Optional.of(
        passedOn.isEmpty() || passedOn.size() < tokensCollectedToManager()
            ? Check.failed(
                LEFT_BEHIND,
                "collect pays the manager, and anyone can take what is not passed on. Follow it with unwrapWETH9 or sweepToken for each token.")
            : Check.trusted(
                LEFT_BEHIND,
                "collect pays the manager, which passes on only %s. That the position holds no other token is the word of whoever made this call."
                    .formatted(String.join(" and ", passedOn))));
  }

  private long tokensCollectedToManager() {
    return Stream.of("maximum0", "maximum1")
        .filter(
            side ->
                steps.stream()
                    .anyMatch(
                        step ->
                            step.collectsTo(uniswap.manager()) && step.number(side).signum() > 0))
        .count();
  }

  private Map<EvmAddress, BigInteger> mintMaxima() {
    Map<EvmAddress, BigInteger> maxima = new LinkedHashMap<>();
    for (Step mint : all(Action.MINT)) {
      maxima.merge(mint.address("token0"), mint.number("maximum0"), BigInteger::add);
      maxima.merge(mint.address("token1"), mint.number("maximum1"), BigInteger::add);
    }
    maxima.values().removeIf(amount -> amount.signum() == 0);
    return maxima;
  }

  /**
   * The manager wraps the call's coins while they last, and only then pulls the wrapped token. A
   * step that pays out runs other code, which can take the coins first with {@code refundETH}.
   */
  private boolean isPaidInCoin() {
    BigInteger wrapped = mintMaxima().get(uniswap.wrappedCoin());
    return wrapped != null
        && wrapped.compareTo(transaction.value()) <= 0
        && steps.stream()
            .limit(last(step -> step.is(Action.MINT)))
            .allMatch(step -> step.is(Action.MINT, Action.CREATE, Action.DECREASE, Action.BURN));
  }

  private Asset asset(EvmAddress contract) {
    return Token.find(transaction.chainId(), contract)
        .map(token -> Asset.token(token.ticker(), token.decimals(), contract.toString()))
        .orElseGet(() -> Asset.unknownToken(contract.toString()));
  }

  private Output toManager(BigInteger amount, Asset asset) {
    return new Output(uniswap.manager().toString(), amount, asset, Output.Role.CONTRACT);
  }

  private List<Step> all(Action... actions) {
    return steps.stream().filter(step -> step.is(actions)).toList();
  }

  private int last(Predicate<Step> test) {
    return IntStream.range(0, steps.size()).filter(i -> test.test(steps.get(i))).max().orElse(-1);
  }
}
