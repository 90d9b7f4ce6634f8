package dev.signbridge.verify.chainflip;

import dev.signbridge.verify.Call;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.SwapTerms;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A vault swap as the network will understand it, whichever chain it comes from.
 *
 * @param amountIn what the vault gets
 * @param refundAddress empty only if a Bitcoin transaction lacks the output
 * @param minimumOut what the input must yield before the network's own fees
 * @param broker empty from Bitcoin, where the deposit address names it
 */
public record VaultSwap(
    ChainflipAsset input,
    BigInteger amountIn,
    ChainflipAsset output,
    String receiver,
    Optional<SwapMessage> message,
    Optional<String> refundAddress,
    Optional<SwapMessage> refundMessage,
    BigInteger minimumOut,
    MinimumPrice minimumPrice,
    Optional<Integer> maxOracleSlippageBps,
    long retryBlocks,
    Optional<Chunks> chunks,
    int maxBoostFeeBps,
    Optional<String> broker,
    int brokerFeeBps,
    List<Affiliate> affiliates) {
  public VaultSwap {
    affiliates = List.copyOf(affiliates);
    chunks = chunks.filter(spread -> spread.count() != 1);
  }

  public static VaultSwap fromBitcoin(
      BitcoinPayload payload, BigInteger sats, Optional<String> refundAddress) {
    return new VaultSwap(
        ChainflipAsset.BTC,
        sats,
        payload.asset(),
        payload.receiver(),
        Optional.empty(),
        refundAddress,
        Optional.empty(),
        payload.minimumOut(),
        MinimumPrice.ofBitcoinPayload(sats, payload.minimumOut()),
        payload.maxOracleSlippageBps(),
        payload.retryBlocks(),
        Optional.of(payload.chunks()),
        payload.maxBoostFeeBps(),
        Optional.empty(),
        payload.brokerFeeBps(),
        payload.affiliates());
  }

  public static VaultSwap of(ChainflipAsset input, BigInteger amountIn, VaultOrder order) {
    CfParameters parameters = order.parameters();
    return new VaultSwap(
        input,
        amountIn,
        order.asset(),
        order.receiver(),
        order.message(),
        Optional.of(parameters.refundAddress()),
        parameters.refundMessage(),
        parameters.minimumPrice().minimumOut(amountIn),
        parameters.minimumPrice(),
        parameters.maxOracleSlippageBps(),
        parameters.retryBlocks(),
        parameters.chunks(),
        parameters.maxBoostFeeBps(),
        Optional.of(parameters.broker()),
        parameters.brokerFeeBps(),
        parameters.affiliates());
  }

  /** Returns the call, whose terms start with those of the deposit. */
  public Call call(String function, Map<String, String> deposit) {
    Map<String, String> terms = new LinkedHashMap<>(deposit);
    terms.put(SwapTerms.INPUT_TOKEN, token(input));
    terms.putIfAbsent(SwapTerms.AMOUNT_IN, amountIn.toString());
    terms.put(SwapTerms.DESTINATION_CHAIN, output.chain().chainName());
    terms.put(SwapTerms.RECEIVER, receiver);
    terms.put(SwapTerms.OUTPUT_TOKEN, token(output));
    terms.put(SwapTerms.MINIMUM_OUT, minimumOut.toString());
    terms.put(ChainflipTerms.MINIMUM_PRICE, minimumPrice.x128().toString());
    maxOracleSlippageBps.ifPresent(
        bps -> terms.put(ChainflipTerms.ORACLE_SLIPPAGE_BPS, bps.toString()));
    refundAddress.ifPresent(address -> terms.put(SwapTerms.REFUND_ADDRESS, address));
    terms.put(ChainflipTerms.RETRY_BLOCKS, Long.toString(retryBlocks));
    if (chunks.isPresent()) {
      terms.put(ChainflipTerms.CHUNKS, Long.toString(chunks.get().count()));
      terms.put(ChainflipTerms.CHUNK_INTERVAL_BLOCKS, Long.toString(chunks.get().intervalBlocks()));
    }
    putFees(terms);
    message.ifPresent(ccm -> putMessage(terms, ccm));
    if (refundMessage.isPresent()) {
      terms.put(ChainflipTerms.REFUND_MESSAGE, "0x" + refundMessage.get().message());
      terms.put(ChainflipTerms.REFUND_GAS_BUDGET, refundMessage.get().gasBudget().toString());
    }
    return new Call(ChainflipTerms.PROTOCOL, function, terms);
  }

  /** Returns a failed check for each term by which the network would refund, keep or burn it. */
  public List<Check> failures() {
    return new SwapFailures(this).all();
  }

  /** Returns how far the bytes settle who is paid, given that the deposit reaches the vault. */
  public Check route() {
    return message.isEmpty() && refundMessage.isEmpty()
        ? Check.proven(
            Review.ROUTE, "The bytes tell Chainflip the receiver, the chain and the asset.")
        : Check.trusted(
            Review.ROUTE,
            "Chainflip passes a message to the contract that it pays. What that does with the money rests on the word of whoever wrote the message.");
  }

  /**
   * Returns what the signer should know.
   *
   * @param refundsSigner whether the refund address is known to be the signer's
   */
  public List<Notice> notices(boolean refundsSigner) {
    return new SwapNotices(this).all(refundsSigner);
  }

  int commissionBps() {
    return brokerFeeBps + Affiliate.totalBps(affiliates);
  }

  private void putFees(Map<String, String> terms) {
    broker.ifPresent(account -> terms.put(ChainflipTerms.BROKER, account));
    terms.put(ChainflipTerms.BROKER_FEE_BPS, Integer.toString(brokerFeeBps));
    if (!affiliates.isEmpty()) {
      terms.put(
          ChainflipTerms.AFFILIATES,
          affiliates.stream()
              .map(affiliate -> affiliate.shortId() + ":" + affiliate.feeBps())
              .collect(Collectors.joining(",")));
    }
    terms.put(ChainflipTerms.COMMISSION_BPS, Integer.toString(commissionBps()));
    terms.put(ChainflipTerms.BOOST_FEE_BPS, Integer.toString(maxBoostFeeBps));
  }

  private static void putMessage(Map<String, String> terms, SwapMessage ccm) {
    terms.put(ChainflipTerms.MESSAGE, "0x" + ccm.message());
    terms.put(ChainflipTerms.GAS_BUDGET, ccm.gasBudget().toString());
    if (!ccm.additionalData().isEmpty()) {
      terms.put(ChainflipTerms.MESSAGE_DATA, "0x" + ccm.additionalData());
    }
  }

  private static String token(ChainflipAsset asset) {
    return asset.asset().contract().orElse(SwapTerms.NATIVE);
  }
}
