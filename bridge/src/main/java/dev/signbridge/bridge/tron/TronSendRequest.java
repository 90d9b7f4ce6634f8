package dev.signbridge.bridge.tron;

import dev.signbridge.bridge.internal.catalogue.Argument;
import dev.signbridge.bridge.internal.tron.TronArguments;
import org.jspecify.annotations.Nullable;

/** The arguments of {@link TronTools#prepareSend}. */
public final class TronSendRequest {
  @Argument(TronArguments.FROM)
  @Nullable String from;

  @Argument(TronArguments.TO)
  final String to;

  @Argument("In TRX, with at most 6 decimals.")
  final String amount;

  /** Takes an address or a contact, and a decimal amount in TRX. */
  public TronSendRequest(String to, String amount) {
    this.to = to;
    this.amount = amount;
  }

  public TronSendRequest from(String from) {
    this.from = from;
    return this;
  }
}
