package dev.signbridge.bridge.lifi;

import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Decimals;
import dev.signbridge.prepare.lifi.EvmRoute;
import dev.signbridge.prepare.lifi.RouteChoice;
import dev.signbridge.services.Lifi;
import dev.signbridge.verify.Notice;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a swap would give now. Amounts are in whole tokens. Dollars come from amounts and LI.FI's
 * prices, and are empty where a price is missing.
 *
 * @param proof what the call's bytes bear out; {@link LifiTools#prepareSwap} does not prepare one
 *     that is refused
 * @param provableRoute present if LI.FI's best route was not provable and another was
 */
public record SwapQuote(
    String fromChain,
    String toChain,
    Token fromToken,
    Token toToken,
    String fromAmount,
    String toAmountMin,
    String toAmountExpected,
    Optional<BigDecimal> fromAmountUsd,
    Optional<BigDecimal> toAmountUsd,
    String tool,
    RoutedVia routedVia,
    long executionDurationSeconds,
    Optional<BigDecimal> feeCostsUsd,
    Optional<BigDecimal> gasCostsUsd,
    boolean crossChain,
    RouteChoice.Standing proof,
    Optional<RouteChoice.Comparison> provableRoute,
    Optional<String> warning) {

  /** A token as LI.FI describes it. */
  public record Token(String address, String symbol, int decimals, Optional<BigDecimal> priceUSD) {
    private static Token of(Lifi.Token token) {
      return new Token(token.address(), token.symbol(), token.decimals(), token.priceUsd());
    }
  }

  static SwapQuote of(EvmRoute route) {
    Lifi.Quote quote = route.quote();
    return new SwapQuote(
        route.order().from().chain().name(),
        route.order().to().chain().name(),
        Token.of(quote.fromToken()),
        Token.of(quote.toToken()),
        Decimals.format(quote.fromAmount(), route.order().from().asset().decimals().orElseThrow()),
        Decimals.format(quote.toAmountMin(), route.bought().decimals().orElseThrow()),
        Decimals.format(quote.toAmount(), route.bought().decimals().orElseThrow()),
        quote.fromToken().usd(quote.fromAmount()).map(SwapQuote::rounded),
        quote.toToken().usd(quote.toAmount()).map(SwapQuote::rounded),
        quote.tool(),
        RoutedVia.of(route),
        quote.seconds(),
        total(quote.fees()),
        total(quote.gas()),
        route.order().request().isCrossChain(),
        route.choice().standing(),
        route.choice().comparison(),
        Stream.concat(
                route.call().refusal().map(SignBridgeException::getMessage).stream(),
                route.notices().stream().map(Notice::message))
            .reduce((one, other) -> one + " " + other));
  }

  private static Optional<BigDecimal> total(List<Lifi.Cost> costs) {
    Optional<BigDecimal> sum = Optional.of(BigDecimal.ZERO);
    for (Lifi.Cost cost : costs) {
      sum = sum.flatMap(before -> cost.token().usd(cost.amount()).map(before::add));
    }
    return sum.map(SwapQuote::rounded);
  }

  /** Gas on a rollup can cost less than a cent. */
  private static BigDecimal rounded(BigDecimal usd) {
    return usd.setScale(4, RoundingMode.HALF_UP);
  }
}
