package dev.signbridge.prepare.bitcoin;

import dev.signbridge.ledger.btc.Network;
import dev.signbridge.prepare.lifi.QuoteChecks;
import dev.signbridge.services.Lifi;
import dev.signbridge.verify.Call;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Claims;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.SwapTerms;
import dev.signbridge.verify.Term;
import dev.signbridge.verify.bitcoin.SwapMemos;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * What the memo and the amounts of a quoted swap must say, from the order and the quote's figures.
 */
record SwapClaims(SwapOrder order, Lifi.Quote quote, QuotedPsbt psbt) {
  /** The protocol that must read the memo, by LI.FI's key for the bridge. */
  static final Map<String, String> PROVABLE =
      Map.of("chainflip", SwapMemos.CHAINFLIP, "thorswap", SwapMemos.THORCHAIN);

  private static final int MAX_SERVICE_FEE_PERCENT = 1;
  private static final BigInteger MAX_COMMISSION_BPS = BigInteger.valueOf(100);
  private static final BigInteger MAX_BOOST_FEE_BPS = BigInteger.valueOf(30);

  /** Holds the memo to the claims, as the handle's review will again. */
  Review check() {
    Review memo = psbt.reviewMemo();
    return new Claims(List.of(), BigInteger.ZERO, Map.of(), List.of(), List.of())
        .withTerms(terms(memo.call().orElseThrow()))
        .checkAgainst(memo);
  }

  /** The call decides only which caps apply, and never a value. */
  List<Term> terms(Call call) {
    List<Term> terms = new ArrayList<>();
    Optional.ofNullable(PROVABLE.get(quote.tool().toLowerCase(Locale.ROOT)))
        .ifPresent(protocol -> terms.add(Term.exactly("protocol", protocol)));
    terms.add(Term.exactly(SwapTerms.DESTINATION_CHAIN, order.toChain()));
    terms.add(Term.exactly(SwapTerms.RECEIVER, order.receiver()));
    terms.add(Term.exactly(SwapTerms.OUTPUT_TOKEN, order.toToken().orElse(SwapTerms.NATIVE)));
    BigInteger least = QuoteChecks.leastMinimum(order.request(), quote);
    terms.add(Term.atLeast(SwapTerms.MINIMUM_OUT, least).worded(quote.toToken().format(least)));
    terms.add(Term.exactly(SwapTerms.REFUND_ADDRESS, order.source().text()));
    terms.addAll(amounts());
    Stream.of(
            Term.atMost(SwapMemos.COMMISSION_BPS, MAX_COMMISSION_BPS),
            Term.atMost(SwapMemos.BOOST_FEE_BPS, MAX_BOOST_FEE_BPS))
        .filter(term -> call.terms().containsKey(term.name()))
        .forEach(terms::add);
    return terms;
  }

  /** States the outcome in words, since a trusted route's review has it nowhere else. */
  Check promise() {
    return Check.trusted(
        "quote",
        "LI.FI expects %s, and at least %s, to reach %s on %s by way of %s."
            .formatted(
                quote.toToken().format(quote.toAmount()),
                quote.toToken().format(quote.toAmountMin()),
                order.receiver(),
                order.toChain(),
                quote.tool()));
  }

  /** LI.FI raises a fee that would be dust to the dust limit, and leaves the deposit as it is. */
  private List<Term> amounts() {
    long dust = psbt.serviceFee().map(fee -> Sizes.dustLimit(fee.script())).orElse(0L);
    long cap =
        Math.max(
            dust,
            listedFees()
                .min(BigInteger.valueOf(order.sats() * MAX_SERVICE_FEE_PERCENT / 100))
                .longValueExact());
    Term fee = inSats(Term::atMost, SwapTerms.SERVICE_FEE, cap);
    return psbt.serviceFee().filter(paid -> paid.amount() == dust).isPresent()
        ? List.of(
            fee,
            inSats(Term::atLeast, SwapTerms.AMOUNT_IN, order.sats()),
            inSats(Term::atMost, SwapTerms.AMOUNT_IN, order.sats() + dust))
        : List.of(fee, inSats(Term::exactly, SwapTerms.AMOUNT_IN, order.sats()));
  }

  private BigInteger listedFees() {
    return quote.fees().stream()
        .filter(fee -> fee.token().chainId() == Lifi.BITCOIN)
        .map(Lifi.Cost::amount)
        .reduce(BigInteger.ZERO, BigInteger::add);
  }

  private static Term inSats(BiFunction<String, BigInteger, Term> bound, String name, long sats) {
    return bound.apply(name, BigInteger.valueOf(sats)).worded(Sats.format(sats, Network.MAINNET));
  }
}
