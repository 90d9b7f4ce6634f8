package dev.signbridge.verify.bitcoin;

import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.psbt.Scripts;
import dev.signbridge.psbt.TxOut;
import dev.signbridge.verify.Call;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.SwapTerms;
import dev.signbridge.verify.Term;
import dev.signbridge.verify.chainflip.BitcoinPayload;
import dev.signbridge.verify.chainflip.ChainflipTerms;
import dev.signbridge.verify.thorchain.ThorMemo;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the memo of a swap from Bitcoin: Chainflip's, THORChain's, or one that only LI.FI tags. */
public final class SwapMemos {
  public static final String CHAINFLIP = ChainflipTerms.PROTOCOL;
  public static final String THORCHAIN = "thorchain";
  public static final String LIFI = "lifi";

  /** The term for what the memo gives to brokers and affiliates. */
  public static final String COMMISSION_BPS = ChainflipTerms.COMMISSION_BPS;

  /** The term for the most that Chainflip's lenders may take for an early swap. */
  public static final String BOOST_FEE_BPS = ChainflipTerms.BOOST_FEE_BPS;

  /** The claim that each output is where the protocol looks for it. */
  public static final String OUTPUT_ORDER = "output-order";

  public static final String MEMO = "memo";

  /** LI.FI ends a memo with these characters and four bytes, which its documents write in hex. */
  private static final Pattern LIFI_TAG = Pattern.compile("(?s)=\\|lifi(.{4}|\\p{XDigit}{8})\\z");

  private SwapMemos() {}

  /**
   * Returns a review of the memo alone. It has no call if there is no swap.
   *
   * @param sender the script that the inputs spend
   */
  public static Review review(List<TxOut> outputs, Bytes sender, Network network) {
    Review.Builder review = Review.builder("bitcoin");
    describe(deposit(outputs, sender, network), review);
    return review.build();
  }

  /** Returns the review of a deposit that LI.FI has quoted, for a memo that says nothing. */
  public static Review reviewAsOrder(List<TxOut> outputs, Bytes sender, Network network) {
    Review.Builder review = Review.builder("bitcoin");
    describeOrder(deposit(outputs, sender, network), review);
    return review.build();
  }

  /** Returns whether a memo starts as one of THORChain or Chainflip does. */
  public static boolean startsAsBinding(Bytes memo) {
    return ThorMemo.startsAsAction(text(memo)) || BitcoinPayload.startsAsOne(memo);
  }

  private static Deposit deposit(List<TxOut> outputs, Bytes sender, Network network) {
    return new Deposit(outputs, 0, Optional.of(sender), Set.of(sender), network);
  }

  private static String text(Bytes memo) {
    return new String(memo.toArray(), StandardCharsets.ISO_8859_1);
  }

  static void describe(Deposit deposit, Review.Builder review) {
    for (int index : deposit.dataOutputs()) {
      List<Bytes> pushes =
          Scripts.opReturnData(deposit.outputs().get(index).script()).orElse(List.of());
      if (pushes.size() == 1 && describe(pushes.get(0), deposit, review)) {
        checkShape(deposit, index).ifPresent(review::add);
        return;
      }
    }
  }

  /** Returns whether the memo is that of a swap. */
  private static boolean describe(Bytes memo, Deposit deposit, Review.Builder review) {
    String text = text(memo);
    if (ThorMemo.startsAsSwap(text)) {
      return ThorSwap.describe(text, deposit, review);
    }
    boolean tagged = LIFI_TAG.matcher(text).find();
    if (ChainflipSwap.describe(memo, tagged, deposit, review)) {
      return true;
    }
    if (tagged) {
      describeOrder(deposit, review);
    }
    return tagged;
  }

  private static void describeOrder(Deposit deposit, Review.Builder review) {
    review
        .call(new Call(LIFI, "deposit", deposit.terms()))
        .add(
            Check.trusted(
                Review.ROUTE,
                "The memo only names an order that LI.FI and its bridge hold. They decide who is paid, in what and how much."));
    Stream.of(
            SwapTerms.DESTINATION_CHAIN,
            SwapTerms.RECEIVER,
            SwapTerms.OUTPUT_TOKEN,
            SwapTerms.MINIMUM_OUT,
            SwapTerms.REFUND_ADDRESS)
        .forEach(
            term -> review.add(Term.trusted(term, "LI.FI's word: the memo does not state it.")));
  }

  private static Optional<Check> checkShape(Deposit deposit, int memo) {
    if (deposit.dataOutputs().size() > 1 || deposit.outputs().get(memo).amount() > 0) {
      return Optional.of(
          Check.failed(MEMO, "A swap takes one data output, with no amount. Have it made again."));
    }
    return deposit.address(0).isEmpty() || deposit.own().contains(deposit.outputs().get(0).script())
        ? Optional.of(
            Check.failed(
                OUTPUT_ORDER,
                "Output 0 must be the deposit. Have it made again, with its outputs unsorted."))
        : Optional.empty();
  }

  /** Adds what holds for a memo that a protocol's own network reads. */
  static void addBinding(String protocol, Review.Builder review) {
    review.add(
        Check.trusted(
            SwapTerms.VAULT,
            "The memo binds only if output 0 is %s's vault, which only one of its nodes can tell."
                .formatted(protocol)));
  }

  static Check provenRoute(String protocol) {
    return Check.proven(
        Review.ROUTE,
        "The memo tells %s the receiver, the chain and the asset.".formatted(protocol));
  }

  static Notice noMinimum() {
    return new Notice("no-minimum", "The memo sets no minimum, so the swap is made at any price.");
  }
}
