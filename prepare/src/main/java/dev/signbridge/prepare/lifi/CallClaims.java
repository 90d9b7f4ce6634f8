package dev.signbridge.prepare.lifi;

import dev.signbridge.services.Lifi;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.SwapTerms;
import dev.signbridge.verify.Term;
import dev.signbridge.verify.lifi.LifiTerms;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What is claimed of LI.FI's call. Every bound comes from the order and the quote's figures.
 *
 * @param read the call's terms, which say only which claims apply to this kind of route, and where
 *     in its allowed range an amount lies
 */
record CallClaims(EvmSwapOrder order, SwapLimits limits, Map<String, String> read) {

  List<Term> terms() {
    Asset paid = order.from().asset();
    Asset bought = order.to().assetOr(limits.quote().toToken());
    List<Term> terms = new ArrayList<>();
    terms.add(Term.exactly(SwapTerms.DESTINATION_CHAIN, order.to().chain()));
    terms.add(Term.exactly(SwapTerms.RECEIVER, order.to().address()));
    terms.add(Term.exactly(SwapTerms.OUTPUT_TOKEN, order.to().token()));
    terms.add(worded(Term.atLeast(SwapTerms.MINIMUM_OUT, limits.minimumOut()), bought));
    terms.add(Term.exactly(SwapTerms.INPUT_TOKEN, order.from().token()));
    terms.add(
        worded(
            order.request().exactOut()
                ? Term.atMost(SwapTerms.AMOUNT_IN, limits.input())
                : Term.exactly(SwapTerms.AMOUNT_IN, limits.input()),
            paid));
    terms.add(worded(Term.atMost(SwapTerms.VALUE, coinInput().add(limits.nativeFee())), coin()));
    terms.add(worded(Term.atMost(SwapTerms.SERVICE_FEE, limits.serviceFee(input())), paid));
    if (order.request().isCrossChain()) {
      terms.addAll(bridgeTerms());
    }
    return terms;
  }

  /** Returns all that may leave the wallet. */
  List<Output> outputs() {
    String diamond = order.diamond().toString();
    BigInteger value = within(SwapTerms.VALUE, coinInput().add(limits.nativeFee()));
    List<Output> outputs = new ArrayList<>();
    if (value.signum() > 0) {
      outputs.add(new Output(diamond, value, coin(), Output.Role.CONTRACT));
    }
    if (!order.from().isCoin()) {
      outputs.add(new Output(diamond, input(), order.from().asset(), Output.Role.CONTRACT));
    }
    return outputs;
  }

  BigInteger input() {
    return order.request().exactOut()
        ? within(SwapTerms.AMOUNT_IN, limits.input())
        : limits.input();
  }

  Optional<BigInteger> number(String term) {
    return Optional.ofNullable(read.get(term)).map(BigInteger::new);
  }

  Asset coin() {
    return order.from().chain().asset(SwapTerms.NATIVE);
  }

  private List<Term> bridgeTerms() {
    List<Term> terms = new ArrayList<>();
    terms.add(Term.exactly(SwapTerms.REFUND_ADDRESS, refundAddress()));
    String token = read.getOrDefault(LifiTerms.BRIDGED_TOKEN, order.from().token());
    boolean isInput = token.equals(order.from().token());
    Asset bridged = isInput ? order.from().asset() : order.from().chain().asset(token);
    if (isInput) {
      BigInteger net = input().subtract(limits.serviceFee(input()));
      terms.add(worded(Term.atLeast(LifiTerms.BRIDGED_AMOUNT, net), bridged));
    } else {
      limits
          .quote()
          .bridged()
          .flatMap(quoted -> afterSwap(quoted, token, bridged))
          .ifPresent(terms::add);
    }
    boolean isRounded = read.containsKey(LifiTerms.ROUNDED_MINIMUM);
    BigInteger fee =
        limits.bridgeFee(
            token,
            number(LifiTerms.BRIDGED_AMOUNT).orElse(BigInteger.ZERO),
            isRounded || read.containsKey(SwapTerms.MINIMUM_OUT));
    terms.add(worded(Term.atMost(LifiTerms.BRIDGE_FEE, fee), bridged));
    if (isRounded) {
      terms.add(
          Term.atLeast(LifiTerms.ROUNDED_MINIMUM, limits.minimumOut().divide(limits.bridgeUnit())));
    }
    return terms;
  }

  /** Mayan swaps the coin itself, into a token that the quote does not list. */
  private Optional<Term> afterSwap(Lifi.Bridged quoted, String token, Asset bridged) {
    String address = quoted.token().address();
    boolean isCoin = address.equals(order.from().chain().nativeToken());
    if (token.equalsIgnoreCase(isCoin ? SwapTerms.NATIVE : address)) {
      BigInteger least = QuoteChecks.floor(order.request(), quoted.amount());
      return Optional.of(worded(Term.atLeast(LifiTerms.BRIDGED_AMOUNT, least), bridged));
    }
    return isCoin && "Mayan".equals(read.get(LifiTerms.BRIDGE))
        ? Optional.empty()
        : Optional.of(Term.exactly(LifiTerms.BRIDGED_TOKEN, isCoin ? SwapTerms.NATIVE : address));
  }

  /** A refund goes to the payer. If it is claimed on the far side, the receiver may claim it. */
  private String refundAddress() {
    String payer = order.from().address();
    return read.containsKey(LifiTerms.REFUND_CHAIN)
            && !payer.equals(read.get(SwapTerms.REFUND_ADDRESS))
        ? order.to().address()
        : payer;
  }

  private BigInteger coinInput() {
    return order.from().isCoin() ? input() : BigInteger.ZERO;
  }

  private BigInteger within(String term, BigInteger most) {
    return number(term).map(most::min).orElse(most);
  }

  private static Term worded(Term term, Asset asset) {
    return term.worded(asset.format(new BigInteger(term.value())));
  }
}
