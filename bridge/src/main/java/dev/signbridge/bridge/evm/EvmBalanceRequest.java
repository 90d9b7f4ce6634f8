package dev.signbridge.bridge.evm;

import dev.signbridge.bridge.internal.catalogue.Argument;
import org.jspecify.annotations.Nullable;

/** The arguments of {@link EvmTools#balance}. */
public final class EvmBalanceRequest {
  @Argument("Any address, or a contact's name. By default, the paired account 0.")
  @Nullable String wallet;

  @Argument(Arguments.CHAIN)
  String chain = Arguments.DEFAULT_CHAIN;

  @Argument(Arguments.TOKEN)
  @Nullable String token;

  public EvmBalanceRequest wallet(String wallet) {
    this.wallet = wallet;
    return this;
  }

  public EvmBalanceRequest chain(String chain) {
    this.chain = chain;
    return this;
  }

  public EvmBalanceRequest token(String token) {
    this.token = token;
    return this;
  }
}
