package dev.signbridge.prepare.chainflip.boost;

/** Why a deposit would not be boosted. */
public enum Obstacle {
  BELOW_MINIMUM_DEPOSIT("it is under the minimum deposit"),
  NOT_REQUESTED("no boost fee is allowed"),
  CHAIN_NOT_BOOSTED("only Bitcoin deposits are seen early enough"),
  PAUSED("the network's safe mode has paused boosting"),
  FEE_LIMIT_TOO_LOW("the lenders who could cover it ask more than the allowed fee"),
  INSUFFICIENT_LIQUIDITY("the lenders cannot cover all of it"),
  UTILISATION_CAP("the lending pool must keep its funds for liquidations");

  private final String words;

  Obstacle(String words) {
    this.words = words;
  }

  String words() {
    return words;
  }
}
