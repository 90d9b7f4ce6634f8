package dev.signbridge.prepare.lifi;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.services.Lifi;
import java.math.BigInteger;
import java.util.function.Function;

/**
 * LI.FI allows the slippage at each step, so a swap and a bridge can lose it twice. Its {@code
 * slippageScope=route} does not serve exact outputs or chains other than EVM.
 */
final class RouteSlippage {
  private RouteSlippage() {}

  /** Quotes, and once more with less slippage for each step if together they allow too much. */
  static Lifi.Quote quote(Function<Lifi.Request, Lifi.Quote> lifi, Lifi.Request request) {
    Lifi.Quote first = lifi.apply(request);
    if (!request.isCrossChain()
        || first.toAmountMin().compareTo(QuoteChecks.leastMinimum(request, first)) >= 0) {
      return first;
    }
    BigInteger expected = request.exactOut() ? request.amount() : first.toAmount();
    int whole = Bps.share(expected.subtract(first.toAmountMin()), expected).intValueExact() + 1;
    int asked = request.slippageBps();
    int perStep = asked * asked / whole;
    if (perStep == 0 || perStep >= asked) {
      return first;
    }
    try {
      return lifi.apply(request.withSlippage(perStep));
    } catch (SignBridgeException e) {
      if (e.code() == ErrorCode.NO_ROUTE) {
        return first;
      }
      throw e;
    }
  }
}
