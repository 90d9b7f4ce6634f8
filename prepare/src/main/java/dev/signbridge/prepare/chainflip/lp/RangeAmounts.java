package dev.signbridge.prepare.chainflip.lp;

import dev.signbridge.verify.ticks.Amounts;
import dev.signbridge.verify.ticks.SqrtPrice;
import dev.signbridge.verify.ticks.TickRange;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The bounds of a range order that is sized by amounts. The base asset is token 0.
 *
 * @param liquidity what the maximum buys at the present price
 * @param minimum what the order still takes if the price moves within the slippage
 */
record RangeAmounts(BigInteger liquidity, Amounts maximum, Amounts minimum) {
  private static final int PLACES = 96;
  private static final BigInteger BPS = BigInteger.valueOf(10_000);

  /** The network cuts an order to this, so that no tick's sum can overflow. */
  private static final BigInteger MAX_LIQUIDITY =
      BigInteger.ONE
          .shiftLeft(128)
          .subtract(BigInteger.ONE)
          .divide(BigInteger.valueOf(2L * SqrtPrice.MAX_TICK + 1));

  /** An amount that is left out becomes what the other needs beside it at the present price. */
  static RangeAmounts of(
      TickRange range,
      SqrtPrice price,
      Optional<BigInteger> base,
      Optional<BigInteger> usdc,
      int slippageBps) {
    BigInteger liquidity = liquidity(range, price, base, usdc);
    Amounts needed = range.deposit(liquidity, price);
    Amounts maximum = new Amounts(base.orElse(needed.amount0()), usdc.orElse(needed.amount1()));
    Amounts least = range.withdrawal(liquidity, price);
    for (SqrtPrice moved : List.of(price.movedByBps(-slippageBps), price.movedByBps(slippageBps))) {
      BigInteger there =
          liquidity(range, moved, Optional.of(maximum.amount0()), Optional.of(maximum.amount1()));
      // A one-sided order gets no liquidity once the price is in its range. That must stay a
      // failure.
      if (there.signum() > 0) {
        Amounts taken = range.withdrawal(there, moved);
        least =
            new Amounts(least.amount0().min(taken.amount0()), least.amount1().min(taken.amount1()));
      }
    }
    return new RangeAmounts(
        liquidity,
        maximum,
        new Amounts(lessRounding(least.amount0()), lessRounding(least.amount1())));
  }

  /**
   * Follows {@code inner_amounts_to_liquidity}, which rounds later than Uniswap's position manager.
   * It returns 0 if the range has no use for what is given.
   */
  private static BigInteger liquidity(
      TickRange range, SqrtPrice price, Optional<BigInteger> base, Optional<BigInteger> usdc) {
    BigInteger low = SqrtPrice.atTick(range.lower()).x96();
    BigInteger high = SqrtPrice.atTick(range.upper()).x96();
    BigInteger now = price.x96().max(low).min(high);
    Optional<BigInteger> byBase =
        base.filter(amount -> !now.equals(high))
            .map(
                amount ->
                    amount
                        .multiply(now)
                        .multiply(high)
                        .divide(high.subtract(now))
                        .shiftRight(PLACES));
    Optional<BigInteger> byUsdc =
        usdc.filter(amount -> !now.equals(low))
            .map(amount -> amount.shiftLeft(PLACES).divide(now.subtract(low)));
    return Stream.concat(byBase.stream(), byUsdc.stream())
        .min(BigInteger::compareTo)
        .orElse(BigInteger.ZERO)
        .min(MAX_LIQUIDITY);
  }

  /** Liquidity is a whole number, so a price between those tried can take a little less. */
  private static BigInteger lessRounding(BigInteger amount) {
    return amount.multiply(BPS.subtract(BigInteger.ONE)).divide(BPS);
  }
}
