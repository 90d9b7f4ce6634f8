package dev.signbridge.prepare.bitcoin;

import dev.signbridge.ledger.btc.SigningRequest;
import dev.signbridge.psbt.TxOut;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Chooses the coins that waste least: the fee, plus what it will cost to spend any change.
 *
 * <p>Unlike Bitcoin Core's measure, this gives no credit for spending extra coins while fees are
 * low, since each one links addresses and lengthens the signing.
 */
final class CoinSelector {
  /** Bitcoin Core's default for the rate at which change is spent one day. */
  private static final FeeRate LONG_TERM = new FeeRate(10_000);

  /** Change that can pay for a fee bump, and is worth spending later. */
  private static final long USEFUL_CHANGE = 50_000;

  /**
   * A way to pay.
   *
   * @param coins positions in the values that were offered
   * @param change 0 for none
   */
  record Selection(List<Integer> coins, long fee, long change) {}

  private final long[] descending;
  private final long amount;
  private final Sizes sizes;
  private final FeeRate rate;

  /** The sizes are those of the payment without change. */
  CoinSelector(long[] descending, long amount, Sizes sizes, FeeRate rate) {
    this.descending = descending.clone();
    this.amount = amount;
    this.sizes = sizes;
    this.rate = rate;
  }

  /** Returns nothing if as many coins as the device takes cannot pay. */
  Optional<Selection> select() {
    int most = Math.min(descending.length, SigningRequest.MAX_COUNT);
    BranchAndBound search = new BranchAndBound(descending);
    Optional<Selection> best = withChange(search, most);
    // Coins of one account are of one size, so the fee follows from their number alone.
    for (int count = 1; count <= most; count++) {
      long fee = rate.fee(sizes.vsize(count));
      long toBeat = best.map(this::waste).orElse(TxOut.MAX_AMOUNT);
      if (fee >= toBeat) {
        break;
      }
      Optional<List<Integer>> match = search.leastSum(count, amount + fee, amount + toBeat - 1);
      if (match.isPresent()) {
        best = Optional.of(new Selection(match.get(), sum(match.get()) - amount, 0));
      }
    }
    return best;
  }

  /** For a transaction whose change is also its refund address. */
  Optional<Selection> selectWithChange() {
    return withChange(
        new BranchAndBound(descending), Math.min(descending.length, SigningRequest.MAX_COUNT));
  }

  private long waste(Selection selection) {
    FeeRate later = rate.isBelow(LONG_TERM) ? rate : LONG_TERM;
    return selection.fee() + (selection.change() > 0 ? later.fee(sizes.inputVsize()) : 0);
  }

  /** Takes the fewest coins, and as the last of them the smallest that leaves useful change. */
  private Optional<Selection> withChange(BranchAndBound search, int most) {
    Sizes larger = sizes.withChange();
    long dust = Sizes.dustLimit(sizes.changeShape());
    for (int count = 1; count <= most; count++) {
      long fee = rate.fee(larger.vsize(count));
      long missing = amount + fee - search.sum(0, count - 1);
      if (descending[count - 1] - missing >= dust) {
        int last = Math.max(count - 1, search.firstAtMost(missing + USEFUL_CHANGE - 1) - 1);
        List<Integer> coins =
            IntStream.concat(IntStream.range(0, count - 1), IntStream.of(last)).boxed().toList();
        return Optional.of(new Selection(coins, fee, descending[last] - missing));
      }
    }
    return Optional.empty();
  }

  private long sum(List<Integer> coins) {
    return coins.stream().mapToLong(coin -> descending[coin]).sum();
  }
}
