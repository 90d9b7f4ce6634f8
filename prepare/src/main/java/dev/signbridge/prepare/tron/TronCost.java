package dev.signbridge.prepare.tron;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * What a transaction is expected to use, and the most sun that the account burns for that. A
 * contract's deployer may pay a share of the energy.
 *
 * @param bandwidth in bytes, which cost nothing while one of the account's pools covers them all
 * @param energySun for the energy that the account's own does not cover
 * @param activationSun for a recipient that the chain has not seen
 */
public record TronCost(
    long bandwidth,
    BigInteger bandwidthSun,
    long energy,
    BigInteger energySun,
    BigInteger activationSun,
    BigInteger memoSun) {
  public BigInteger totalSun() {
    return bandwidthSun.add(energySun).add(activationSun).add(memoSun);
  }

  /**
   * Returns a phrase such as "1.1 TRX (0.1 TRX for 267 bytes of bandwidth, 1 TRX to activate…)".
   */
  String describe() {
    List<String> parts = new ArrayList<>();
    parts.add("%s for %d bytes of bandwidth".formatted(Trx.ASSET.format(bandwidthSun), bandwidth));
    if (energy > 0) {
      parts.add("%s for %d energy".formatted(Trx.ASSET.format(energySun), energy));
    }
    if (activationSun.signum() > 0) {
      parts.add(Trx.ASSET.format(activationSun) + " to activate the recipient");
    }
    if (memoSun.signum() > 0) {
      parts.add(Trx.ASSET.format(memoSun) + " for the memo");
    }
    return "%s (%s)".formatted(Trx.ASSET.format(totalSun()), String.join(", ", parts));
  }
}
