package dev.signbridge.prepare.chainflip.boost;

import java.math.BigInteger;

/**
 * What one pool puts towards a boost.
 *
 * @param covered the part of the deposit, with the fee, that the pool stands in for
 * @param lentThousandths with {@code owedThousandths}, what leaves the pool and what returns to it,
 *     in the thousandths of a base unit that a boost pool counts in
 */
public record Loan(
    Source source,
    int feeBps,
    BigInteger covered,
    BigInteger fee,
    BigInteger lentThousandths,
    BigInteger owedThousandths) {
  static final BigInteger THOUSAND = BigInteger.valueOf(1000);

  public enum Source {
    LENDING_POOL,
    BOOST_POOL
  }

  /** One booster's part in a loan of its pool, in base units. */
  public record Share(
      BigInteger owed, BigInteger availableAfterBoost, BigInteger availableAfterFinalisation) {}

  /**
   * Returns the part of a booster who holds {@code available} of the pool's {@code total}. The
   * network gives the thousandths that rounding leaves over to a booster of its own choice.
   */
  public Share shareOf(BigInteger available, BigInteger total) {
    BigInteger debitRoundedUp =
        lentThousandths.multiply(available).add(total).subtract(BigInteger.ONE).divide(total);
    BigInteger left = available.multiply(THOUSAND).subtract(debitRoundedUp).max(BigInteger.ZERO);
    BigInteger owed = owedThousandths.multiply(available).divide(total);
    return new Share(owed.divide(THOUSAND), left.divide(THOUSAND), left.add(owed).divide(THOUSAND));
  }
}
