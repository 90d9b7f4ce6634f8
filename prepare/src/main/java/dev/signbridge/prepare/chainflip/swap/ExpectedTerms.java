package dev.signbridge.prepare.chainflip.swap;

import dev.signbridge.prepare.chainflip.encoding.CrossChainMessage;
import dev.signbridge.prepare.chainflip.encoding.StateChainAccount;
import dev.signbridge.verify.SwapTerms;
import dev.signbridge.verify.Term;
import dev.signbridge.verify.chainflip.Affiliate;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import dev.signbridge.verify.chainflip.ChainflipTerms;
import dev.signbridge.verify.chainflip.Chunks;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** What the decoder must read from a swap, whoever wrote it. It all comes from the request. */
final class ExpectedTerms {
  private final List<Term> terms = new ArrayList<>();

  private ExpectedTerms() {}

  /** Lists every term. One that the swap must not have is claimed as "". */
  static List<Term> of(Encoder swap, StateChainAccount broker, List<Affiliate> affiliates) {
    ExpectedTerms expected = new ExpectedTerms();
    Trade trade = swap.pricing().trade();
    expected.add("protocol", ChainflipTerms.PROTOCOL);
    expected.addEnds(swap);
    expected.addPrice(swap.pricing());
    expected.add(ChainflipTerms.BROKER, trade.isFromBitcoin() ? "" : broker);
    expected.add(ChainflipTerms.BROKER_FEE_BPS, swap.brokerFeeBps());
    expected.add(
        ChainflipTerms.AFFILIATES,
        affiliates.stream()
            .map(each -> each.shortId() + ":" + each.feeBps())
            .collect(Collectors.joining(",")));
    expected.add(ChainflipTerms.BOOST_FEE_BPS, trade.boostFeeBps());
    expected.addIfAny(ChainflipTerms.CHUNKS, trade.chunks().map(Chunks::count));
    expected.addIfAny(
        ChainflipTerms.CHUNK_INTERVAL_BLOCKS, trade.chunks().map(Chunks::intervalBlocks));
    expected.addMessage(trade.message());
    expected.add(ChainflipTerms.REFUND_MESSAGE, "");
    expected.add(ChainflipTerms.IGNORED_BYTES, "");
    return List.copyOf(expected.terms);
  }

  /** Leaves out what is absent, and the price that the minimum already states. */
  static List<Term> worthShowing(List<Term> terms) {
    return terms.stream()
        .filter(
            term -> !term.value().isEmpty() && !term.name().equals(ChainflipTerms.MINIMUM_PRICE))
        .toList();
  }

  private void addEnds(Encoder swap) {
    Trade trade = swap.pricing().trade();
    BigInteger amount = swap.pricing().amount();
    terms.add(Term.exactly(SwapTerms.AMOUNT_IN, amount).worded(trade.sold(amount)));
    addToken(SwapTerms.INPUT_TOKEN, trade.from());
    add(SwapTerms.DESTINATION_CHAIN, trade.to().chain().chainName());
    addToken(SwapTerms.OUTPUT_TOKEN, trade.to());
    add(SwapTerms.RECEIVER, swap.receiver());
    add(SwapTerms.REFUND_ADDRESS, swap.refund());
  }

  /** A higher minimum than was asked for would force a refund, so it must be exact. */
  private void addPrice(Pricing pricing) {
    Trade trade = pricing.trade();
    BigInteger minimum = pricing.statedMinimum();
    terms.add(
        Term.exactly(SwapTerms.MINIMUM_OUT, minimum)
            .worded(trade.bought(minimum) + " before the fees in and out"));
    if (!trade.isFromBitcoin()) {
      add(ChainflipTerms.MINIMUM_PRICE, pricing.priceX128());
    }
    add(ChainflipTerms.RETRY_BLOCKS, trade.retryBlocks());
    addIfAny(ChainflipTerms.ORACLE_SLIPPAGE_BPS, trade.oracleSlippageBps());
  }

  private void addMessage(Optional<CrossChainMessage> message) {
    addIfAny(ChainflipTerms.MESSAGE, message.map(ccm -> "0x" + ccm.message().toHex()));
    addIfAny(ChainflipTerms.GAS_BUDGET, message.map(CrossChainMessage::gasBudget));
    addIfAny(
        ChainflipTerms.MESSAGE_DATA,
        message
            .map(CrossChainMessage::additionalData)
            .filter(data -> !data.isEmpty())
            .map(data -> "0x" + data.toHex()));
  }

  private void addToken(String name, ChainflipAsset token) {
    terms.add(
        Term.exactly(name, token.asset().contract().orElse(SwapTerms.NATIVE))
            .worded(token.asset().symbol()));
  }

  private void addIfAny(String name, Optional<?> value) {
    add(name, value.map(Object::toString).orElse(""));
  }

  private void add(String name, Object value) {
    terms.add(Term.exactly(name, value));
  }
}
