package dev.signbridge.bridge.evm;

import dev.signbridge.bridge.internal.catalogue.Argument;
import org.jspecify.annotations.Nullable;

/** The arguments of {@link EvmTools#prepareNativeSend}. */
public final class NativeSendRequest {
  @Argument(Arguments.TO)
  final String to;

  @Argument("In whole coins, such as 0.25.")
  final String amount;

  @Argument(Arguments.WALLET)
  @Nullable String wallet;

  @Argument(Arguments.CHAIN)
  String chain = Arguments.DEFAULT_CHAIN;

  public NativeSendRequest(String to, String amount) {
    this.to = to;
    this.amount = amount;
  }

  public NativeSendRequest wallet(String wallet) {
    this.wallet = wallet;
    return this;
  }

  public NativeSendRequest chain(String chain) {
    this.chain = chain;
    return this;
  }
}
