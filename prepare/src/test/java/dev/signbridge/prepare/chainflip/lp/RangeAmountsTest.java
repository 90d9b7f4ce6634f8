package dev.signbridge.prepare.chainflip.lp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.verify.ticks.Amounts;
import dev.signbridge.verify.ticks.SqrtPrice;
import dev.signbridge.verify.ticks.TickRange;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RangeAmountsTest {
  private static final Optional<BigInteger> NONE = Optional.empty();

  /**
   * With the roots 1/2, 1 and 2, a unit of liquidity holds half a unit of each asset. Tick 13863 is
   * a price of 3.9998.
   */
  @Test
  void takesTheOtherAmountFromThePoolsRatio() {
    RangeAmounts amounts =
        RangeAmounts.of(
            new TickRange(-13_863, 13_863),
            SqrtPrice.atTick(0),
            Optional.of(BigInteger.valueOf(1000)),
            NONE,
            0);
    assertThat(amounts.liquidity()).isEqualTo(2000);
    assertThat(amounts.maximum())
        .isEqualTo(new Amounts(BigInteger.valueOf(1000), BigInteger.valueOf(1000)));
  }

  @Test
  void aRangeAboveThePriceTakesNoUsdc() {
    TickRange above = new TickRange(10, 2000);
    Optional<BigInteger> million = Optional.of(BigInteger.valueOf(1_000_000));
    RangeAmounts amounts = RangeAmounts.of(above, SqrtPrice.atTick(0), million, NONE, 50);
    assertThat(amounts.maximum().amount1()).isZero();
    assertThat(amounts.minimum().amount0().intValue()).isBetween(999_800, 1_000_000);
    assertThat(RangeAmounts.of(above, SqrtPrice.atTick(0), NONE, million, 50).liquidity()).isZero();
  }

  @Test
  void neverTakesMoreThanIsOfferedNorFailsWithinTheSlippage() {
    Random random = new Random(2);
    for (int i = 0; i < 200; i++) {
      int now = random.nextInt(300_000) - 220_000;
      TickRange range =
          new TickRange(now - 60 - random.nextInt(5000), now + 60 + random.nextInt(5000));
      BigInteger usdc = BigInteger.valueOf(100_000_000L + random.nextInt(Integer.MAX_VALUE));
      RangeAmounts order =
          RangeAmounts.of(range, SqrtPrice.atTick(now), NONE, Optional.of(usdc), 50);
      assertThat(order.maximum().amount1()).isEqualTo(usdc);

      SqrtPrice later = SqrtPrice.atTick(now + random.nextInt(99) - 49);
      BigInteger liquidity = range.liquidityFor(order.maximum(), later);
      assertThat(range.deposit(liquidity, later).beyond(order.maximum()).isZero()).isTrue();
      assertThat(order.minimum().beyond(range.withdrawal(liquidity, later)).isZero())
          .as("%s", order)
          .isTrue();

      for (int beyond : List.of(now - 59, now + 59)) {
        SqrtPrice far = SqrtPrice.atTick(beyond);
        assertThat(
                order
                    .minimum()
                    .beyond(range.withdrawal(range.liquidityFor(order.maximum(), far), far))
                    .isZero())
            .isFalse();
      }
    }
  }
}
