package dev.signbridge.bridge.chainflip;

import dev.signbridge.bridge.chainflip.ChainflipQuote.Amount;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/**
 * What would become of a deposit if Chainflip saw it now, by its node's figures.
 *
 * @param reason why it would not be boosted, such as {@code insufficient_liquidity}
 * @param reachesSwap what is left after the boost and ingress fees
 * @param delayBlocks the 6-second blocks that a boost is held back
 */
public record BoostReport(
    boolean boosted,
    Optional<String> reason,
    Amount deposit,
    Amount boostFee,
    Amount ingressFee,
    Amount reachesSwap,
    Amount minimumDeposit,
    long delayBlocks,
    List<Pool> pools,
    String note) {

  /**
   * One pool's part in the boost.
   *
   * @param source {@code lending_pool} or {@code boost_pool}
   * @param covered the part of the deposit that it stands in for, with its fee
   */
  public record Pool(
      String source, int feeBps, Amount covered, Amount fee, List<Booster> boosters) {}

  /** One account's part in a boost pool's loan, in base units. */
  public record Booster(
      String account,
      BigInteger owed,
      BigInteger availableAfterBoost,
      BigInteger availableAfterFinalisation) {}
}
