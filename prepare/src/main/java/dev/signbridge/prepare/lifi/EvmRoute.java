package dev.signbridge.prepare.lifi;

import dev.signbridge.services.Lifi;
import dev.signbridge.services.LifiClient;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.SwapTerms;
import dev.signbridge.verify.lifi.LifiTerms;
import dev.signbridge.verify.lifi.Routes;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The route that was chosen for an order. */
public record EvmRoute(EvmSwapOrder order, RouteChoice choice, QuotedCall call) {
  private static final int QUIET_SLIPPAGE_BPS = 50;

  /** Finds the best route, or a provable one in its place. It may yet be one that is refused. */
  public static EvmRoute find(LifiClient lifi, EvmSwapOrder order, boolean allowsTrusted) {
    RouteChoice choice =
        RouteChoice.choose(
            request -> RouteSlippage.quote(asked -> lifi.quote(asked, Routes.refused()), request),
            order.request(),
            Routes.provable(),
            quote -> new QuotedCall(order, quote).standing(),
            allowsTrusted);
    return new EvmRoute(order, choice, new QuotedCall(order, choice.quote()));
  }

  public Lifi.Quote quote() {
    return choice.quote();
  }

  /** Returns whether the route's exchanges are among those asked for, if any were. */
  public Optional<Boolean> matchesRequestedExchanges() {
    Lifi.Filter filter = order.request().exchanges();
    return filter.allowed().isEmpty()
        ? Optional.empty()
        : Optional.of(exchanges().allMatch(filter::admits));
  }

  /** Ethereum's mempool is public, so whatever the slippage allows can be taken. */
  public Optional<Notice> mev() {
    int bps = order.request().slippageBps();
    BigInteger atStake = quote().toAmount().subtract(call.minimumOut()).max(BigInteger.ZERO);
    return order.from().chain().restId() == 1 && bps > QUIET_SLIPPAGE_BPS
        ? Optional.of(
            new Notice(
                "mev",
                "With %d bps of slippage on Ethereum, a sandwich attack can take up to %s. Allow less, or send through a private node."
                    .formatted(bps, bought().format(atStake))))
        : Optional.empty();
  }

  public Asset bought() {
    return order.to().assetOr(quote().toToken());
  }

  /** Returns what the user should know of the route, whether or not it is prepared. */
  public List<Notice> notices() {
    return Stream.of(
            choice.notice(),
            QuoteChecks.loss(quote()),
            mev(),
            ignoredFilter(),
            nativeFee(),
            unpricedInput())
        .flatMap(Optional::stream)
        .toList();
  }

  String describe() {
    boolean crosses = order.request().isCrossChain();
    boolean isBound =
        choice.standing() == RouteChoice.Standing.PROVEN
            && call.claims().number(SwapTerms.MINIMUM_OUT).isPresent();
    return "%s %s on %s %s %s %s%s via %s"
        .formatted(
            crosses ? "Bridge" : "Swap",
            order.from().asset().format(call.input()),
            order.from().chain(),
            crosses ? "to" : "for",
            isBound ? "at least" : "about",
            bought().format(isBound ? call.minimumOut() : quote().toAmount()),
            crosses ? " on " + order.to().chain() : "",
            quote().tool());
  }

  private Stream<String> exchanges() {
    return quote().exchanges().isEmpty() && !order.request().isCrossChain()
        ? Stream.of(quote().tool())
        : quote().exchanges().stream();
  }

  private Optional<Notice> ignoredFilter() {
    Lifi.Request request = order.request();
    Stream<String> bridge = Stream.of(quote().tool()).filter(tool -> request.isCrossChain());
    return Stream.concat(
            bridge.filter(tool -> !request.bridges().admits(tool)),
            exchanges().filter(tool -> !request.exchanges().admits(tool)))
        .findFirst()
        .map(
            tool ->
                new Notice(
                    "filter-ignored",
                    "LI.FI routes by way of %s, which the request's filters rule out."
                        .formatted(tool)));
  }

  private Optional<Notice> nativeFee() {
    return call.claims()
        .number(LifiTerms.NATIVE_FEE)
        .filter(fee -> fee.signum() > 0)
        .map(
            fee ->
                new Notice(
                    "native-fee",
                    "The bridge takes %s on top of the amount and the gas."
                        .formatted(call.claims().coin().format(fee))));
  }

  private Optional<Notice> unpricedInput() {
    boolean isPriced =
        quote().fromToken().priceUsd().isPresent() && quote().toToken().priceUsd().isPresent();
    return order.request().exactOut() && order.maxAmountIn().isEmpty() && !isPriced
        ? Optional.of(
            new Notice(
                "input-unbounded",
                "LI.FI chose the input, and there are no prices to check it by. Check it yourself, or set maxAmountIn."))
        : Optional.empty();
  }
}
