package dev.signbridge.bridge.chainflip;

import dev.signbridge.bridge.internal.catalogue.Argument;
import dev.signbridge.verify.SwapTerms;

/** The arguments of {@link ChainflipTools#boostEstimate}. */
public final class BoostRequest {
  @Argument("The deposit, in whole coins or tokens.")
  final String amount;

  @Argument(
      value = "Where the deposit is paid. Only Bitcoin is boosted today.",
      choices = {"bitcoin", "ethereum", "arbitrum", "tron"})
  String chain = "bitcoin";

  @Argument("A symbol, a contract, or native.")
  String token = SwapTerms.NATIVE;

  @Argument(value = "The most to pay for the boost. It costs 5 today.", min = 0, max = 255)
  int boostFeeBps = 30;

  @Argument("For a deposit channel in place of a vault swap. Its ingress fee can differ.")
  boolean depositChannel;

  @Argument("Also list each booster's part.")
  boolean boosters;

  public BoostRequest(String amount) {
    this.amount = amount;
  }

  public BoostRequest chain(String chain) {
    this.chain = chain;
    return this;
  }

  public BoostRequest token(String token) {
    this.token = token;
    return this;
  }

  public BoostRequest boostFeeBps(int boostFeeBps) {
    this.boostFeeBps = boostFeeBps;
    return this;
  }

  public BoostRequest depositChannel(boolean depositChannel) {
    this.depositChannel = depositChannel;
    return this;
  }

  public BoostRequest boosters(boolean boosters) {
    this.boosters = boosters;
    return this;
  }
}
