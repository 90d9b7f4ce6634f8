package dev.signbridge.prepare.uniswap;

import dev.signbridge.prepare.Slippage;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.ticks.Amounts;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a rebalance does to the wallet. */
public record Outcome(Position old, Move move) {
  private static final BigInteger HUNDRED = BigInteger.valueOf(100);

  /** Returns the earned fees and what the new range cannot use, at the present price. */
  public Amounts staysInWallet() {
    return unused().plus(old.earned());
  }

  /**
   * Returns the most that the mint can take beyond what was collected, once the price has moved.
   */
  public Amounts mayTakeFromWallet() {
    return move.depositMaximum().beyond(move.withdrawnMinimum().plus(old.earned()));
  }

  List<Notice> notices(Slippage slippage) {
    List<Notice> notices = new ArrayList<>();
    BigInteger worth = old.price().valueOf(move.withdrawn()).max(BigInteger.ONE);
    notices.add(
        new Notice(
            "stays-in-wallet",
            "The new position takes %s. There is no swap, so the wallet keeps %s: the earned fees (%s) and %d%% of the old position's value."
                .formatted(
                    format(move.deposited()),
                    format(staysInWallet()),
                    format(old.earned()),
                    old.price().valueOf(unused()).multiply(HUNDRED).divide(worth))));
    notices.add(
        new Notice(
            "slippage-twice",
            "The slippage of %d bps applies to the close and again to the deposit, so to about %d bps in all. It bounds the price: each token's amount can move by far more."
                .formatted(slippage.bps(), 2 * slippage.bps())));
    if (!mayTakeFromWallet().isZero()) {
      notices.add(
          new Notice(
              "may-take-from-wallet",
              "If the price moves first, the deposit may take up to %s more than the close pays. If the wallet cannot make up the difference, the multicall reverts."
                  .formatted(format(mayTakeFromWallet()))));
    }
    return notices;
  }

  String format(Amounts amounts) {
    List<Asset> tokens = List.of(old.token0(), old.token1());
    return amounts.isZero()
        ? "nothing"
        : IntStream.range(0, tokens.size())
            .filter(side -> amounts.of(side).signum() > 0)
            .mapToObj(side -> tokens.get(side).format(amounts.of(side)))
            .collect(Collectors.joining(" and "));
  }

  private Amounts unused() {
    return move.withdrawn().beyond(move.deposited());
  }
}
