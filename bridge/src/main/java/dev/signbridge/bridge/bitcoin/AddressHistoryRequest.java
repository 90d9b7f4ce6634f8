package dev.signbridge.bridge.bitcoin;

import dev.signbridge.bridge.internal.catalogue.Argument;

/** The arguments of {@link BitcoinTools#history}. */
public final class AddressHistoryRequest {
  @Argument(value = "The Bitcoin address or contact whose transactions to list.", positional = true)
  final String address;

  @Argument(value = "How many transactions at most.", min = 1, max = 500)
  int limit = 25;

  @Argument(Wording.NETWORK)
  String network = "mainnet";

  public AddressHistoryRequest(String address) {
    this.address = address;
  }

  public AddressHistoryRequest limit(int limit) {
    this.limit = limit;
    return this;
  }

  public AddressHistoryRequest network(String network) {
    this.network = network;
    return this;
  }
}
