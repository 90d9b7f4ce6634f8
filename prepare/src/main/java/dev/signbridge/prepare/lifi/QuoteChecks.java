package dev.signbridge.prepare.lifi;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.prepare.Slippage;
import dev.signbridge.services.Lifi;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Notice;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.function.BiPredicate;

/** What a quote must satisfy by its own figures, before its bytes are read. */
public final class QuoteChecks {
  private static final BigDecimal MAX_GAIN = BigDecimal.TEN;
  private static final BigDecimal NOTABLE_SHARE = new BigDecimal("0.95");

  /** Bridges round their minimum to fewer decimals than the token has. */
  private static final int ROUNDING_BPS = 1;

  private QuoteChecks() {}

  /** Returns the least minimum that a route may enforce, given the slippage that was asked. */
  public static BigInteger leastMinimum(Lifi.Request request, Lifi.Quote quote) {
    return floor(request, request.exactOut() ? request.amount() : quote.toAmount());
  }

  static BigInteger floor(Lifi.Request request, BigInteger quoted) {
    return new Slippage(request.slippageBps() + ROUNDING_BPS).floor(quoted).max(BigInteger.ONE);
  }

  /** Refuses a quote that cannot be true, or that allows more slippage than was asked. */
  public static void require(Lifi.Request request, Lifi.Quote quote) {
    Optional<Check> failed = failure(request, quote);
    if (failed.isPresent()) {
      throw new SignBridgeException(
          ErrorCode.REVIEW_FAILED,
          "The check \"%s\" failed. %s".formatted(failed.get().claim(), failed.get().detail()),
          "Do not use this quote. Ask for another route.");
    }
  }

  static Optional<Check> failure(Lifi.Request request, Lifi.Quote quote) {
    return implausibility(quote)
        .map(problem -> Check.failed("rate", problem))
        .or(
            () ->
                looseMinimum(request, quote).map(problem -> Check.failed("minimum-out", problem)));
  }

  /** Says so if the output is worth over ten times the input, as wrongly scaled amounts are. */
  private static Optional<String> implausibility(Lifi.Quote quote) {
    return worth(quote, (paid, got) -> got.compareTo(paid.multiply(MAX_GAIN)) > 0)
        .map(words -> words + " That is over 10 times as much, so the quote is wrong.");
  }

  /** Warns if more than 5% of the value is lost, which no slippage limit prevents. */
  public static Optional<Notice> loss(Lifi.Quote quote) {
    return worth(quote, (paid, got) -> got.compareTo(paid.multiply(NOTABLE_SHARE)) < 0)
        .map(words -> new Notice("value-lost", words + " Fees and price impact take over 5%."));
  }

  /** Says so if the quote's minimum is further below its output than the slippage allows. */
  private static Optional<String> looseMinimum(Lifi.Request request, Lifi.Quote quote) {
    BigInteger least = leastMinimum(request, quote);
    return quote.toAmountMin().compareTo(least) >= 0
        ? Optional.empty()
        : Optional.of(
            "LI.FI's minimum is %s, but a slippage of %d bps allows no less than %s."
                .formatted(
                    quote.toToken().format(quote.toAmountMin()),
                    request.slippageBps(),
                    quote.toToken().format(least)));
  }

  /** Writes dollars and cents. */
  public static String dollars(BigDecimal usd) {
    return usd.setScale(2, RoundingMode.HALF_UP).toPlainString();
  }

  /** Words what is paid and got in dollars, if both have a price and the two are notable. */
  static Optional<String> worth(Lifi.Quote quote, BiPredicate<BigDecimal, BigDecimal> isNotable) {
    Optional<BigDecimal> paid = quote.fromToken().usd(quote.fromAmount());
    Optional<BigDecimal> got = quote.toToken().usd(quote.toAmount());
    if (paid.isEmpty() || got.isEmpty() || !isNotable.test(paid.get(), got.get())) {
      return Optional.empty();
    }
    return Optional.of(
        "At LI.FI's prices, %s ($%s) buys %s ($%s)."
            .formatted(
                quote.fromToken().format(quote.fromAmount()),
                dollars(paid.get()),
                quote.toToken().format(quote.toAmount()),
                dollars(got.get())));
  }
}
