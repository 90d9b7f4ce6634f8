package dev.signbridge.prepare.bitcoin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.ledger.btc.AddressType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CoinSelectorTest {
  private static final Sizes ONE_OUTPUT = Sizes.of(AddressType.LEGACY, List.of()).withChange();

  /** The oracle uses the textbook size of a legacy transaction, and tries every subset. */
  @Test
  void wastesAsLittleAsBruteForce() {
    Random random = new Random(7);
    int changeless = 0;
    for (int round = 0; round < 3_000; round++) {
      int step = random.nextBoolean() ? 1 : 2_500;
      long[] coins =
          random
              .longs(random.nextInt(12), 1, 60_000)
              .map(value -> -(value / step * step))
              .sorted()
              .map(value -> -value)
              .toArray();
      long amount = random.nextLong(546, 200_000);
      long rate = random.nextLong(100, 40_000);

      Optional<CoinSelector.Selection> chosen =
          new CoinSelector(coins, amount, ONE_OUTPUT, new FeeRate(rate)).select();

      assertThat(chosen.map(selection -> waste(selection.fee(), selection.change(), rate)))
          .isEqualTo(leastWaste(coins, amount, rate));
      if (chosen.isPresent()) {
        CoinSelector.Selection selection = chosen.get();
        assertThat(selection.coins().stream().distinct().mapToLong(coin -> coins[coin]).sum())
            .isEqualTo(amount + selection.fee() + selection.change());
        changeless += selection.change() == 0 ? 1 : 0;
      }
    }
    assertThat(changeless).isGreaterThan(100);
  }

  @Test
  void leavesUsefulChangeWithoutTouchingTheLargestCoin() {
    long[] coins = {9_000_000, 200_000, 110_000};

    assertThat(
            new CoinSelector(coins, 100_000, ONE_OUTPUT, FeeRate.ONE_SAT_PER_VB)
                .select()
                .orElseThrow()
                .coins())
        .containsExactly(1);
  }

  @Test
  void takesNoMoreCoinsThanTheAppSigns() {
    long[] coins = new long[10_000];
    Arrays.fill(coins, 10_148);

    assertThat(
            new CoinSelector(coins, 5_119_000, ONE_OUTPUT, FeeRate.ONE_SAT_PER_VB)
                .select()
                .orElseThrow()
                .coins())
        .hasSize(512);
    assertThat(new CoinSelector(coins, 5_120_000, ONE_OUTPUT, FeeRate.ONE_SAT_PER_VB).select())
        .isEmpty();
  }

  private static Optional<Long> leastWaste(long[] coins, long amount, long rate) {
    List<Long> wastes = new ArrayList<>();
    for (int subset = 1; subset < 1 << coins.length; subset++) {
      long over = -amount;
      for (int i = 0; i < coins.length; i++) {
        over += ((subset >> i) & 1) * coins[i];
      }
      long size = 10 + 148L * Integer.bitCount(subset) + 34;
      if (over >= fee(size, rate)) {
        wastes.add(over);
      }
      long fee = fee(size + 34, rate);
      if (over - fee >= 546) {
        wastes.add(waste(fee, over - fee, rate));
      }
    }
    return wastes.stream().min(Long::compare);
  }

  private static long waste(long fee, long change, long rate) {
    return fee + (change == 0 ? 0 : fee(148, Math.min(rate, 10_000)));
  }

  private static long fee(long size, long rate) {
    return (long) Math.ceil(size * rate / 1000.0);
  }
}
