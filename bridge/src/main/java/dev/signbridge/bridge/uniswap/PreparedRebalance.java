package dev.signbridge.bridge.uniswap;

import dev.signbridge.bridge.evm.PreparedEvm;
import dev.signbridge.bridge.internal.catalogue.Inline;
import dev.signbridge.prepare.uniswap.Outcome;
import dev.signbridge.prepare.uniswap.Position;
import dev.signbridge.verify.Asset;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A prepared rebalance. Its figures hold at the pool's present price.
 *
 * @param first an approval if one is needed; the multicall is the last step under {@code next}
 */
public record PreparedRebalance(
    @Inline PreparedEvm first,
    String pool,
    int currentTick,
    BigInteger newLiquidity,
    List<Flow> tokens) {
  /**
   * Where one of the pool's two tokens goes, in base units.
   *
   * @param withdrawn without the earned fees
   * @param staysInWallet with the earned fees
   * @param mayTakeFromWallet the most of the wallet's present balance that a moved price can cost
   */
  public record Flow(
      String symbol,
      String contract,
      int decimals,
      BigInteger withdrawn,
      BigInteger earnedFees,
      BigInteger deposited,
      BigInteger staysInWallet,
      BigInteger mayTakeFromWallet) {}

  /** Returns every step in the order of sending. */
  public List<PreparedEvm> steps() {
    return Stream.iterate(
            Optional.of(first), Optional::isPresent, step -> step.orElseThrow().next())
        .map(Optional::orElseThrow)
        .toList();
  }

  static PreparedRebalance of(PreparedEvm first, Outcome outcome) {
    Position old = outcome.old();
    return new PreparedRebalance(
        first,
        old.pool().toString(),
        old.price().tick(),
        outcome.move().liquidity(),
        List.of(flow(old.token0(), 0, outcome), flow(old.token1(), 1, outcome)));
  }

  private static Flow flow(Asset token, int side, Outcome outcome) {
    return new Flow(
        token.symbol(),
        token.contract().orElseThrow(),
        token.decimals().orElseThrow(),
        outcome.move().withdrawn().of(side),
        outcome.old().earned().of(side),
        outcome.move().deposited().of(side),
        outcome.staysInWallet().of(side),
        outcome.mayTakeFromWallet().of(side));
  }
}
