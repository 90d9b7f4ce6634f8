package dev.signbridge.prepare.uniswap;

import dev.signbridge.prepare.Slippage;
import dev.signbridge.verify.ticks.Amounts;
import dev.signbridge.verify.ticks.SqrtPrice;
import dev.signbridge.verify.ticks.TickRange;
import java.math.BigInteger;
import java.util.function.Function;

/**
 * The arithmetic of closing a position and putting its tokens into another range, with no swap.
 *
 * @param withdrawn at the present price, without earned fees
 * @param depositMaximum the part of that which the new range can use
 * @param liquidity of the new position, at the present price
 */
public record Move(
    Amounts withdrawn,
    Amounts withdrawnMinimum,
    Amounts depositMaximum,
    Amounts depositMinimum,
    Amounts deposited,
    BigInteger liquidity) {
  static Move of(
      BigInteger oldLiquidity, TickRange from, TickRange to, SqrtPrice price, Slippage slippage) {
    Amounts withdrawn = from.withdrawal(oldLiquidity, price);
    Amounts usable = to.deposit(to.liquidityFor(withdrawn, price), price);
    BigInteger liquidity = to.liquidityFor(usable, price);
    return new Move(
        withdrawn,
        least(moved -> from.withdrawal(oldLiquidity, moved), price, slippage),
        usable,
        least(moved -> to.deposit(liquidity, moved), price, slippage),
        to.deposit(liquidity, price),
        liquidity);
  }

  /** A position holds the least of token 0 at the high price, and of token 1 at the low one. */
  private static Amounts least(
      Function<SqrtPrice, Amounts> amountsAt, SqrtPrice price, Slippage slippage) {
    return new Amounts(
        amountsAt.apply(price.movedByBps(slippage.bps())).amount0(),
        amountsAt.apply(price.movedByBps(-slippage.bps())).amount1());
  }
}
