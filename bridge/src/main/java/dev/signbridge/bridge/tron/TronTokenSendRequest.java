package dev.signbridge.bridge.tron;

import dev.signbridge.bridge.internal.catalogue.Argument;
import dev.signbridge.bridge.internal.tron.TronArguments;
import org.jspecify.annotations.Nullable;

/** The arguments of {@link TronTools#prepareTokenSend}. */
public final class TronTokenSendRequest {
  @Argument(TronArguments.FROM)
  @Nullable String from;

  @Argument(TronArguments.TO)
  final String to;

  @Argument(TronArguments.TOKEN)
  final String token;

  @Argument("In whole tokens, such as 12.5.")
  final String amount;

  @Argument(value = TronArguments.DECIMALS, min = 0, max = TronArguments.MAX_DECIMALS)
  @Nullable Integer decimals;

  @Argument(TronArguments.FEE_LIMIT)
  String feeLimitTrx = TronArguments.DEFAULT_FEE_LIMIT;

  public TronTokenSendRequest(String to, String token, String amount) {
    this.to = to;
    this.token = token;
    this.amount = amount;
  }

  public TronTokenSendRequest from(String from) {
    this.from = from;
    return this;
  }

  public TronTokenSendRequest decimals(int decimals) {
    this.decimals = decimals;
    return this;
  }

  public TronTokenSendRequest feeLimitTrx(String feeLimitTrx) {
    this.feeLimitTrx = feeLimitTrx;
    return this;
  }
}
