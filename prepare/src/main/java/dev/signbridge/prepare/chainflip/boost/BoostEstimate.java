package dev.signbridge.prepare.chainflip.boost;

import dev.signbridge.verify.Check;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/**
 * What would become of a deposit if the network saw it now. Amounts are in base units.
 *
 * @param obstacle empty if it would be boosted
 * @param delayBlocks the State Chain blocks that a boost is held back
 */
public record BoostEstimate(
    ChainflipAsset asset,
    BigInteger deposit,
    BigInteger minimumDeposit,
    BigInteger ingressFee,
    Optional<Obstacle> obstacle,
    List<Loan> loans,
    long delayBlocks) {
  private static final int SECONDS_PER_BLOCK = 6;

  public boolean isBoosted() {
    return obstacle.isEmpty();
  }

  public BigInteger boostFee() {
    return loans.stream().map(Loan::fee).reduce(BigInteger.ZERO, BigInteger::add);
  }

  /** Returns what is left after the boost and ingress fees. */
  public BigInteger reachesSwap() {
    return isIgnored()
        ? BigInteger.ZERO
        : deposit.subtract(boostFee()).subtract(ingressFee).max(BigInteger.ZERO);
  }

  /** Returns the line for a swap's review. */
  public Check check() {
    return Check.trusted("boost", describe());
  }

  public String describe() {
    if (isIgnored()) {
      return "The Chainflip node gives %s as the minimum deposit. A smaller one is neither boosted, swapped nor refunded."
          .formatted(format(minimumDeposit));
    }
    String rest =
        "After an ingress fee of %s, %s reaches the swap."
            .formatted(format(ingressFee), format(reachesSwap()));
    return obstacle
        .map(
            why ->
                "By the Chainflip node's figures the deposit is not boosted, since %s: it waits for its confirmations and pays no boost fee. %s"
                    .formatted(why.words(), rest))
        .orElseGet(
            () ->
                "By the Chainflip node's figures the deposit would be boosted%s, for %s. %s"
                    .formatted(delay(), format(boostFee()), rest));
  }

  private String delay() {
    return delayBlocks == 0
        ? ""
        : " after %d seconds, unless it is confirmed by then"
            .formatted(delayBlocks * SECONDS_PER_BLOCK);
  }

  private boolean isIgnored() {
    return deposit.compareTo(minimumDeposit) < 0;
  }

  private String format(BigInteger amount) {
    return asset.asset().format(amount);
  }
}
