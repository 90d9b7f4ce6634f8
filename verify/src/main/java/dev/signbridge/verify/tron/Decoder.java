package dev.signbridge.verify.tron;

import dev.signbridge.ledger.tron.TronTransaction;
import dev.signbridge.verify.Review;

/** Explains the calls or memos of one protocol. Each is listed in {@link TronReview}. */
interface Decoder {
  /**
   * Adds the call, its outputs and its checks if the transaction is this protocol's. Coins paid by
   * the transaction itself are in the review already.
   *
   * @return whether it was; if not, the review is untouched
   */
  boolean explain(TronTransaction transaction, Review.Builder review);
}
