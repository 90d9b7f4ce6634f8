package dev.signbridge.verify.bitcoin;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.psbt.ScriptType;
import dev.signbridge.verify.Call;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.SwapTerms;
import dev.signbridge.verify.chainflip.BitcoinPayload;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A vault swap of Chainflip: the deposit, the payload and the refund address, in that order. */
final class ChainflipSwap {
  private static final int REFUND = 2;

  private ChainflipSwap() {}

  /** Returns whether the memo is a payload, and adds it to the review if so. */
  static boolean describe(Bytes memo, boolean tagged, Deposit deposit, Review.Builder review) {
    BitcoinPayload payload;
    try {
      payload = BitcoinPayload.read(memo);
    } catch (SignBridgeException otherData) {
      return false;
    }
    if (!tagged && !isMeant(payload, deposit)) {
      return false;
    }
    review.call(new Call(SwapMemos.CHAINFLIP, "vaultSwap", terms(payload, deposit)));
    review.add(
        isInOrder(deposit)
            ? SwapMemos.provenRoute("Chainflip")
            : Check.failed(
                SwapMemos.OUTPUT_ORDER,
                "Chainflip needs its taproot vault, the memo and a refund address as outputs 0, 1 and 2, or the deposit is lost. Have it made again."));
    SwapMemos.addBinding("Chainflip", review);
    notices(payload, deposit).forEach(review::add);
    return true;
  }

  /** A payload has no marker, so other data can read as one by chance. */
  private static boolean isMeant(BitcoinPayload payload, Deposit deposit) {
    boolean paysTaproot =
        deposit.outputs().stream().anyMatch(output -> output.type() == ScriptType.P2TR);
    return payload.chunks().count() > 0
        && (payload.trailing().isEmpty() ? paysTaproot : isInOrder(deposit));
  }

  private static boolean isInOrder(Deposit deposit) {
    return deposit.outputs().get(0).type() == ScriptType.P2TR
        && deposit.dataOutputs().contains(1)
        && deposit.address(REFUND).isPresent();
  }

  private static Map<String, String> terms(BitcoinPayload payload, Deposit deposit) {
    Map<String, String> terms = deposit.terms();
    terms.put(SwapTerms.DESTINATION_CHAIN, payload.asset().chain().chainName());
    terms.put(SwapTerms.RECEIVER, payload.receiver());
    terms.put(SwapTerms.OUTPUT_TOKEN, payload.asset().asset().contract().orElse(SwapTerms.NATIVE));
    terms.put(SwapTerms.MINIMUM_OUT, payload.minimumOut().toString());
    deposit.address(REFUND).ifPresent(refund -> terms.put(SwapTerms.REFUND_ADDRESS, refund));
    terms.put(SwapMemos.COMMISSION_BPS, Integer.toString(payload.commissionBps()));
    terms.put(SwapMemos.BOOST_FEE_BPS, Integer.toString(payload.maxBoostFeeBps()));
    terms.put("retryBlocks", Integer.toString(payload.retryBlocks()));
    payload.maxOracleSlippageBps().ifPresent(bps -> terms.put("oracleSlippageBps", bps.toString()));
    if (!payload.trailing().isEmpty()) {
      terms.put("ignoredBytes", "0x" + payload.trailing().toHex());
    }
    return terms;
  }

  private static List<Notice> notices(BitcoinPayload payload, Deposit deposit) {
    List<Notice> notices = new ArrayList<>();
    notices.add(
        payload.minimumOut().signum() == 0
            ? SwapMemos.noMinimum()
            : new Notice(
                "minimum-is-a-price",
                "Chainflip holds the minimum of %s as a price. Its deposit, boost and payout fees come off besides."
                    .formatted(payload.asset().asset().format(payload.minimumOut()))));
    if (payload.chunks().count() > 1) {
      notices.add(
          new Notice(
              "partial-fill",
              "It is swapped in %d parts, %d blocks apart, and some of them may be refunded."
                  .formatted(payload.chunks().count(), payload.chunks().intervalBlocks())));
    }
    if (isInOrder(deposit) && !deposit.own().contains(deposit.outputs().get(REFUND).script())) {
      notices.add(
          new Notice(
              "foreign-refund", "A refund goes to output 2, which is not known to be yours."));
    }
    return notices;
  }
}
