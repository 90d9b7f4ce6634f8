package dev.signbridge.bridge.tron;

import dev.signbridge.bridge.internal.catalogue.Argument;
import dev.signbridge.bridge.internal.tron.TronArguments;
import org.jspecify.annotations.Nullable;

/** The arguments of {@link TronTools#prepareApprove}. */
public final class TronApproveRequest {
  @Argument(TronArguments.FROM)
  @Nullable String from;

  @Argument(TronArguments.TOKEN)
  final String token;

  @Argument("Who may spend the tokens: a TRON address or a contact's name.")
  final String spender;

  @Argument("The allowance in whole tokens. 0 revokes it.")
  final String amount;

  @Argument(value = TronArguments.DECIMALS, min = 0, max = TronArguments.MAX_DECIMALS)
  @Nullable Integer decimals;

  @Argument(TronArguments.FEE_LIMIT)
  String feeLimitTrx = TronArguments.DEFAULT_FEE_LIMIT;

  public TronApproveRequest(String token, String spender, String amount) {
    this.token = token;
    this.spender = spender;
    this.amount = amount;
  }

  public TronApproveRequest from(String from) {
    this.from = from;
    return this;
  }

  public TronApproveRequest decimals(int decimals) {
    this.decimals = decimals;
    return this;
  }

  public TronApproveRequest feeLimitTrx(String feeLimitTrx) {
    this.feeLimitTrx = feeLimitTrx;
    return this;
  }
}
