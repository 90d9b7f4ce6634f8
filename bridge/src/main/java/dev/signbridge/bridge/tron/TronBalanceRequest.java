package dev.signbridge.bridge.tron;

import dev.signbridge.bridge.internal.catalogue.Argument;
import dev.signbridge.bridge.internal.tron.TronArguments;
import org.jspecify.annotations.Nullable;

/** The arguments of {@link TronTools#balance}. */
public final class TronBalanceRequest {
  @Argument("Any TRON address or a contact's name. By default, paired account 0.")
  @Nullable String address;

  @Argument(TronArguments.TOKEN)
  @Nullable String token;

  public TronBalanceRequest address(String address) {
    this.address = address;
    return this;
  }

  public TronBalanceRequest token(String token) {
    this.token = token;
    return this;
  }
}
