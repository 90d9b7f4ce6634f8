package dev.signbridge.verify.bitcoin;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.psbt.ScriptType;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.chainflip.BitcoinPayload;
import dev.signbridge.verify.chainflip.ChainflipTerms;
import dev.signbridge.verify.chainflip.VaultSwap;
import java.math.BigInteger;
import java.util.Map;
import java.util.Optional;

/** A vault swap of Chainflip: the deposit, the payload and the refund address, in that order. */
final class ChainflipSwap {
  private static final int PAYLOAD = 1;
  private static final int REFUND = 2;

  /** Chainflip reads a direct push or OP_PUSHDATA1, and no longer form. */
  private static final int OP_PUSHDATA1 = 0x4c;

  private ChainflipSwap() {}

  /**
   * Returns whether the memo is a payload, and adds it to the review if so.
   *
   * @param tagged whether the memo ends with LI.FI's tag
   */
  static boolean describe(Bytes memo, boolean tagged, Deposit deposit, Review.Builder review) {
    BitcoinPayload payload;
    try {
      payload = BitcoinPayload.read(memo);
    } catch (SignBridgeException otherData) {
      if (!tagged && BitcoinPayload.startsAsOne(memo) && paysTaprootFirst(deposit)) {
        review.add(
            new Notice(
                "unreadable-swap",
                "The data starts as a Chainflip swap does, but is none. If output 0 is Chainflip's, the deposit is lost."));
      }
      return false;
    }
    if (!tagged && !isMeant(payload, deposit)) {
      return false;
    }
    boolean inOrder = isInOrder(deposit);
    VaultSwap swap =
        VaultSwap.fromBitcoin(
            payload,
            BigInteger.valueOf(deposit.outputs().get(0).amount()),
            deposit.address(REFUND));
    Map<String, String> terms = deposit.terms();
    if (!payload.trailing().isEmpty()) {
      terms.put(ChainflipTerms.IGNORED_BYTES, "0x" + payload.trailing().toHex());
    }
    review.call(swap.call(ChainflipTerms.VAULT_SWAP, terms));
    review.add(
        inOrder
            ? SwapMemos.provenRoute("Chainflip")
            : Check.failed(
                SwapMemos.OUTPUT_ORDER,
                "Chainflip needs its taproot vault, the memo and a refund address as outputs 0, 1 and 2, or the deposit is lost. Have it made again."));
    if (inOrder) {
      checkMemo(payload, tagged, deposit).ifPresent(review::add);
    }
    swap.failures().forEach(review::add);
    SwapMemos.addBinding("Chainflip", review);
    swap.notices(!inOrder || deposit.own().contains(deposit.outputs().get(REFUND).script()))
        .forEach(review::add);
    return true;
  }

  /** A payload has no marker, so other data can read as one by chance. A run of zeros does. */
  private static boolean isMeant(BitcoinPayload payload, Deposit deposit) {
    boolean paysTaproot =
        deposit.outputs().stream().anyMatch(output -> output.type() == ScriptType.P2TR);
    boolean statesTerms = payload.chunks().count() > 0 || payload.minimumOut().signum() > 0;
    return statesTerms && (payload.trailing().isEmpty() ? paysTaproot : isInOrder(deposit));
  }

  private static boolean isInOrder(Deposit deposit) {
    return paysTaprootFirst(deposit)
        && deposit.dataOutputs().contains(PAYLOAD)
        && deposit.address(REFUND).isPresent();
  }

  private static boolean paysTaprootFirst(Deposit deposit) {
    return deposit.outputs().get(0).type() == ScriptType.P2TR;
  }

  private static Optional<Check> checkMemo(
      BitcoinPayload payload, boolean tagged, Deposit deposit) {
    Bytes script = deposit.outputs().get(PAYLOAD).script();
    if (script.size() > 1 && script.at(1) > OP_PUSHDATA1) {
      return Optional.of(
          Check.failed(
              SwapMemos.MEMO,
              "The memo is pushed in a form that Chainflip does not read, so the deposit would be lost. Have it made again."));
    }
    return tagged || payload.trailing().isEmpty()
        ? Optional.empty()
        : Optional.of(
            Check.failed(
                SwapMemos.MEMO,
                "%d bytes are left over after Chainflip's payload, so its fields may be out of step. Have it made again."
                    .formatted(payload.trailing().size())));
  }
}
