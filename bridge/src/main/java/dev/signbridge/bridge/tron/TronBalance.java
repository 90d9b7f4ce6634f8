package dev.signbridge.bridge.tron;

import java.math.BigInteger;
import java.util.Optional;

/**
 * What an address holds.
 *
 * @param testSeed whether it is a paired account of the public test seed
 * @param activated false until it first receives TRX; it can hold tokens before then, but send none
 * @param balanceSun without what is staked
 * @param freeBandwidth with {@code stakedBandwidth} and {@code energy}, what is left to use now
 */
public record TronBalance(
    String address,
    boolean testSeed,
    boolean activated,
    BigInteger balanceSun,
    String balanceTrx,
    long freeBandwidth,
    long stakedBandwidth,
    long energy,
    Optional<Token> token) {
  /** A token's balance, in base units and in whole tokens. */
  public record Token(
      String contract, String symbol, int decimals, BigInteger balanceBase, String balance) {}
}
