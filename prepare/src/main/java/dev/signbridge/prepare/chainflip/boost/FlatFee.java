package dev.signbridge.prepare.chainflip.boost;

import dev.signbridge.services.Chainflip;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The rule since release 2.2: one fee, and a loan that the lending and boost pools share. */
record FlatFee(
    Chainflip.LendingPool lending, BigInteger boostAvailable, Chainflip.BoostSettings settings)
    implements BoostRule {
  static final int FEE_BPS = 5;
  static final Chainflip.LendingPool NO_LENDING =
      new Chainflip.LendingPool(BigInteger.ZERO, BigInteger.ZERO, Ratios.PPM);

  @Override
  public Funding fund(BigInteger deposit, int maxFeeBps) {
    if (maxFeeBps < FEE_BPS) {
      return Funding.stoppedBy(Obstacle.FEE_LIMIT_TOO_LOW);
    }
    BigInteger fee = Ratios.nearest(deposit, FEE_BPS, Ratios.BPS);
    BigInteger needed = deposit.subtract(fee);
    return lendingPart(needed)
        .map(part -> part.min(mostFromLending(needed, fee)))
        .filter(part -> needed.subtract(part).compareTo(boostAvailable) <= 0)
        .map(part -> split(needed, fee, part))
        .orElse(Funding.stoppedBy(Obstacle.INSUFFICIENT_LIQUIDITY));
  }

  /** Shares a loan by what each pool has, or returns nothing if both together have too little. */
  Optional<BigInteger> lendingPart(BigInteger needed) {
    BigInteger total = lending.available().add(boostAvailable);
    if (total.compareTo(needed) < 0) {
      return Optional.empty();
    }
    return Optional.of(
        Ratios.share(needed, lending.available(), total)
            .max(Ratios.nearest(needed, settings.minimumLendingPercent(), Ratios.PERCENT))
            .min(lending.available())
            .max(needed.subtract(boostAvailable)));
  }

  /** The lending pool pays the network's part of the fee at once, and must keep room for it. */
  private BigInteger mostFromLending(BigInteger needed, BigInteger fee) {
    return lending.available().multiply(needed).divide(needed.add(networkPart(fee)));
  }

  private Funding split(BigInteger needed, BigInteger fee, BigInteger fromLending) {
    BigInteger lendingFee = Ratios.share(fee, fromLending, needed);
    List<Loan> loans = new ArrayList<>();
    if (fromLending.signum() > 0) {
      BigInteger left = lending.available().subtract(fromLending).subtract(networkPart(lendingFee));
      if (left.compareTo(reserve()) < 0) {
        return Funding.stoppedBy(
            left.signum() < 0 ? Obstacle.INSUFFICIENT_LIQUIDITY : Obstacle.UTILISATION_CAP);
      }
      loans.add(loan(Loan.Source.LENDING_POOL, fromLending, lendingFee));
    }
    if (fromLending.compareTo(needed) < 0) {
      loans.add(
          loan(Loan.Source.BOOST_POOL, needed.subtract(fromLending), fee.subtract(lendingFee)));
    }
    return Funding.by(loans);
  }

  /** A node gives this only as a fraction, so it may be low by a millionth of the pool. */
  private BigInteger reserve() {
    return lending
        .total()
        .multiply(BigInteger.valueOf(Ratios.PPM - lending.utilisationCapPpm()))
        .divide(BigInteger.valueOf(Ratios.PPM));
  }

  private Loan loan(Loan.Source source, BigInteger lent, BigInteger fee) {
    BigInteger covered = lent.add(fee);
    return new Loan(
        source,
        FEE_BPS,
        covered,
        fee,
        lent.multiply(Loan.THOUSAND),
        covered.subtract(networkPart(fee)).multiply(Loan.THOUSAND));
  }

  private BigInteger networkPart(BigInteger fee) {
    return Ratios.nearest(fee, settings.networkFeePercent(), Ratios.PERCENT);
  }
}
