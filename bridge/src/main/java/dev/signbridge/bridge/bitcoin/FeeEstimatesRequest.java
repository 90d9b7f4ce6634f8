package dev.signbridge.bridge.bitcoin;

import dev.signbridge.bridge.internal.catalogue.Argument;

/** The arguments of {@link BitcoinTools#feeEstimates}. */
public final class FeeEstimatesRequest {
  @Argument(Wording.NETWORK)
  String network = "mainnet";

  public FeeEstimatesRequest network(String network) {
    this.network = network;
    return this;
  }
}
