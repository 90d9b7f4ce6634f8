package dev.signbridge.bridge.bitcoin;

import dev.signbridge.bridge.internal.catalogue.Argument;

/** The arguments of {@link BitcoinTools#balance}. */
public final class AddressBalanceRequest {
  @Argument(value = "Any Bitcoin address, or a contact's name.", positional = true)
  final String address;

  @Argument(Wording.NETWORK)
  String network = "mainnet";

  public AddressBalanceRequest(String address) {
    this.address = address;
  }

  public AddressBalanceRequest network(String network) {
    this.network = network;
    return this;
  }
}
