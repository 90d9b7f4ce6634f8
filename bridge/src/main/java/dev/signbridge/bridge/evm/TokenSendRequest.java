package dev.signbridge.bridge.evm;

import dev.signbridge.bridge.internal.catalogue.Argument;
import org.jspecify.annotations.Nullable;

/** The arguments of {@link EvmTools#prepareTokenSend}. */
public final class TokenSendRequest {
  @Argument(Arguments.TOKEN)
  final String token;

  @Argument(Arguments.TO)
  final String to;

  @Argument("In whole tokens, such as 12.5, or max for the whole balance.")
  final String amount;

  @Argument(Arguments.WALLET)
  @Nullable String wallet;

  @Argument(Arguments.CHAIN)
  String chain = Arguments.DEFAULT_CHAIN;

  /**
   * Takes a contract or a known symbol, an address or a contact, and a decimal amount or {@code
   * max}.
   */
  public TokenSendRequest(String token, String to, String amount) {
    this.token = token;
    this.to = to;
    this.amount = amount;
  }

  /** Chooses the paired address that signs, in place of account 0. */
  public TokenSendRequest wallet(String wallet) {
    this.wallet = wallet;
    return this;
  }

  /** Names the chain, in place of {@code ethereum}. */
  public TokenSendRequest chain(String chain) {
    this.chain = chain;
    return this;
  }
}
