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

  /** Takes an address or a contact, and a decimal amount of whole coins such as {@code 0.25}. */
  public NativeSendRequest(String to, String amount) {
    this.to = to;
    this.amount = amount;
  }

  /** Chooses the paired address that signs, in place of account 0. */
  public NativeSendRequest wallet(String wallet) {
    this.wallet = wallet;
    return this;
  }

  /** Names the chain, in place of {@code ethereum}. */
  public NativeSendRequest chain(String chain) {
    this.chain = chain;
    return this;
  }
}
