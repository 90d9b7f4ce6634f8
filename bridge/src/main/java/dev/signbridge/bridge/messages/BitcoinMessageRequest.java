package dev.signbridge.bridge.messages;

import dev.signbridge.bridge.internal.catalogue.Argument;

/** The arguments of {@link MessageTools#signBitcoin}. */
public final class BitcoinMessageRequest {
  @Argument("The segwit, p2sh-segwit or legacy address that signs, of a paired account.")
  final String wallet;

  @Argument("The text, of 1 to 10000 characters.")
  final String message;

  @Argument("Sign even if the device shows only a hash. Over MCP the owner's rules decide instead.")
  boolean acceptRisk;

  public BitcoinMessageRequest(String wallet, String message) {
    this.wallet = wallet;
    this.message = message;
  }

  public BitcoinMessageRequest acceptRisk(boolean acceptRisk) {
    this.acceptRisk = acceptRisk;
    return this;
  }
}
