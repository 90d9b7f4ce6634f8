package dev.signbridge.prepare.chainflip.boost;

import dev.signbridge.services.Chainflip;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The rule of April 2024: pools with fees of their own lend in turn.
 *
 * @param pools cheapest first
 */
record TieredPools(List<Chainflip.BoostPool> pools) implements BoostRule {
  @Override
  public Funding fund(BigInteger deposit, int maxFeeBps) {
    return loans(deposit, maxFeeBps)
        .map(Funding::by)
        .orElseGet(
            () ->
                Funding.stoppedBy(
                    loans(deposit, Integer.MAX_VALUE).isPresent()
                        ? Obstacle.FEE_LIMIT_TOO_LOW
                        : Obstacle.INSUFFICIENT_LIQUIDITY));
  }

  private Optional<List<Loan>> loans(BigInteger deposit, int maxFeeBps) {
    List<Loan> loans = new ArrayList<>();
    BigInteger remaining = deposit;
    for (Chainflip.BoostPool pool : pools) {
      if (remaining.signum() > 0 && pool.feeBps() <= maxFeeBps && pool.available().signum() > 0) {
        Loan loan = lend(pool, remaining);
        loans.add(loan);
        remaining = remaining.subtract(loan.covered());
      }
    }
    return remaining.signum() == 0 ? Optional.of(loans) : Optional.empty();
  }

  /** A pool that cannot cover the rest charges on what it lends, and not on what it covers. */
  private static Loan lend(Chainflip.BoostPool pool, BigInteger remaining) {
    BigInteger wanted = remaining.multiply(Loan.THOUSAND);
    BigInteger held = pool.available().multiply(Loan.THOUSAND);
    BigInteger fee = Ratios.nearest(wanted, pool.feeBps(), Ratios.BPS);
    BigInteger lent = wanted.subtract(fee);
    if (held.compareTo(lent) < 0) {
      lent = held;
      fee = Ratios.nearest(held, pool.feeBps(), Ratios.BPS);
    }
    BigInteger owed = lent.add(fee);
    return new Loan(
        Loan.Source.BOOST_POOL,
        pool.feeBps(),
        owed.divide(Loan.THOUSAND),
        fee.divide(Loan.THOUSAND),
        lent,
        owed);
  }
}
