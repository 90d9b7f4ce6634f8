package dev.signbridge.bridge.evm;

import dev.signbridge.bridge.internal.catalogue.Argument;
import org.jspecify.annotations.Nullable;

/** The arguments of {@link EvmTools#prepareTokenApprove}. */
public final class TokenApproveRequest {
  @Argument(Arguments.TOKEN)
  final String token;

  @Argument("The address or contact that may take the tokens.")
  final String spender;

  @Argument("In whole tokens. 0 revokes, and unlimited sets no limit.")
  final String amount;

  @Argument(Arguments.WALLET)
  @Nullable String wallet;

  @Argument(Arguments.CHAIN)
  String chain = Arguments.DEFAULT_CHAIN;

  /** Takes a contract or a known symbol, the spender, and a decimal amount or {@code unlimited}. */
  public TokenApproveRequest(String token, String spender, String amount) {
    this.token = token;
    this.spender = spender;
    this.amount = amount;
  }

  /** Chooses the paired address that signs, in place of account 0. */
  public TokenApproveRequest wallet(String wallet) {
    this.wallet = wallet;
    return this;
  }

  /** Names the chain, in place of {@code ethereum}. */
  public TokenApproveRequest chain(String chain) {
    this.chain = chain;
    return this;
  }
}
