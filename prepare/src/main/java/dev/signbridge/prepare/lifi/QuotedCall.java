package dev.signbridge.prepare.lifi;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.ledger.eth.TransactionRequest;
import dev.signbridge.services.Lifi;
import dev.signbridge.verify.Call;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Claims;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.SwapTerms;
import dev.signbridge.verify.Term;
import dev.signbridge.verify.evm.EvmReviewer;
import dev.signbridge.verify.evm.Sender;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A quote whose call was decoded and compared with the order, without a node. The same claims are
 * checked again when the handle is issued; this lets a route be judged before it is chosen.
 */
public final class QuotedCall {
  /** Without a ceiling of the user's, an exact output may cost this many times its worth. */
  private static final BigDecimal MAX_PRICE = new BigDecimal("1.1");

  private final EvmSwapOrder order;
  private final Lifi.Quote quote;
  private final Optional<Review> review;
  private final CallClaims claims;
  private final List<Check> failures;

  QuotedCall(EvmSwapOrder order, Lifi.Quote quote) {
    this.order = order;
    this.quote = quote;
    this.review = quote.transaction().filter(call -> isDiamond(call.to())).map(this::decode);
    Map<String, String> read = review.flatMap(Review::call).map(Call::terms).orElse(Map.of());
    this.claims = new CallClaims(order, new SwapLimits(order, quote), read);
    this.failures = Stream.of(figures(), parties(), terms()).flatMap(some -> some).toList();
  }

  public RouteChoice.Standing standing() {
    if (!failures.isEmpty()) {
      return RouteChoice.Standing.REFUSED;
    }
    return review.stream()
            .flatMap(found -> found.checks().stream())
            .anyMatch(
                check ->
                    check.claim().equals(Review.ROUTE) && check.result() == Check.Result.PROVEN)
        ? RouteChoice.Standing.PROVEN
        : RouteChoice.Standing.TRUSTED;
  }

  /** Returns why the call must not be signed, naming every claim that fails. */
  public Optional<SignBridgeException> refusal() {
    return failures.stream().findFirst().map(this::explain);
  }

  /** Returns the least that arrives: what the call says, or else what the quote does. */
  public BigInteger minimumOut() {
    return claims.number(SwapTerms.MINIMUM_OUT).orElse(quote.toAmountMin());
  }

  /** Returns what is paid, with the service fee and without a bridge's fee in the chain's coin. */
  public BigInteger input() {
    return claims.input();
  }

  CallClaims claims() {
    return claims;
  }

  private Review decode(Lifi.Transaction call) {
    EvmTransaction draft =
        EvmTransaction.builder(order.from().chain().restId())
            .nonce(0)
            .gasLimit(0)
            .fees(BigInteger.ZERO, BigInteger.ZERO)
            .to(order.diamond())
            .value(call.value())
            .data(call.data())
            .build();
    Sender payer = new Sender(KeyPath.of(), Optional.of(EvmAddress.parse(order.from().address())));
    return EvmReviewer.review(new TransactionRequest(draft, Optional.empty()), payer);
  }

  private Stream<Check> figures() {
    return Stream.of(
            order.from().otherDecimals(quote.fromToken()),
            order.to().otherDecimals(quote.toToken()),
            QuoteChecks.failure(order.request(), quote),
            dearInput())
        .flatMap(Optional::stream);
  }

  private Optional<Check> dearInput() {
    if (!order.request().exactOut() || order.maxAmountIn().isPresent()) {
      return Optional.empty();
    }
    return QuoteChecks.worth(quote, (paid, got) -> paid.compareTo(got.multiply(MAX_PRICE)) > 0)
        .map(
            words ->
                Check.failed(
                    Term.claimOf(SwapTerms.AMOUNT_IN),
                    words + " To pay over 10% more than the output is worth, set maxAmountIn."));
  }

  private Stream<Check> parties() {
    Optional<Check> target =
        quote
            .transaction()
            .map(call -> stranger("diamond", call.to()))
            .orElse(Optional.of(Check.failed("call-data", "The quote has no transaction.")));
    Optional<Check> spender =
        quote
            .approvalAddress()
            .filter(address -> !order.from().isCoin())
            .flatMap(address -> stranger("spender", address));
    return Stream.concat(target.stream(), spender.stream());
  }

  private Optional<Check> stranger(String claim, String address) {
    return isDiamond(address)
        ? Optional.empty()
        : Optional.of(
            Check.failed(
                claim,
                "The quote names %s, and not LI.FI's pinned contract %s."
                    .formatted(address, order.diamond())));
  }

  /** Of a call that cannot be read, every term is missing, which says nothing new. */
  private Stream<Check> terms() {
    Claims all =
        new Claims(claims.outputs(), BigInteger.ZERO, Map.of(), List.of(), List.of())
            .withTerms(claims.terms());
    return review.stream()
        .flatMap(
            bytes ->
                all.checkAgainst(bytes).checks().stream()
                    .filter(check -> check.result() == Check.Result.FAILED)
                    .limit(bytes.call().isPresent() ? Long.MAX_VALUE : 1));
  }

  private boolean isDiamond(String address) {
    return address.equalsIgnoreCase(order.diamond().toString());
  }

  private SignBridgeException explain(Check first) {
    String others =
        failures.stream()
            .map(Check::claim)
            .filter(claim -> !claim.equals(first.claim()))
            .distinct()
            .map(claim -> '"' + claim + '"')
            .collect(Collectors.joining(", "));
    return new SignBridgeException(
        ErrorCode.REVIEW_FAILED,
        "The check \"%s\" failed on LI.FI's quote by way of %s. %s%s"
            .formatted(
                first.claim(),
                quote.tool(),
                first.detail(),
                others.isEmpty() ? "" : " These failed too: " + others + "."),
        "Do not use this quote. Ask again, with %s in %s if it recurs."
            .formatted(
                quote.tool(),
                order.request().isCrossChain() ? "excludeBridges" : "excludeExchanges"));
  }
}
