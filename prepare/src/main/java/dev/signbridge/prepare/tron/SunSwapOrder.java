package dev.signbridge.prepare.tron;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.ledger.tron.TronAddress;
import dev.signbridge.prepare.Slippage;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;

/**
 * A request to sell an exact amount.
 *
 * @param amountIn in base units
 * @param window the time until the deadline
 * @param feeLimit in sun
 */
public record SunSwapOrder(
    SwapSide sold,
    SwapSide bought,
    BigInteger amountIn,
    Slippage slippage,
    Duration window,
    long feeLimit) {

  public SunSwapOrder {
    if (sold.asset().equals(bought.asset())) {
      throw new SignBridgeException(
          ErrorCode.INVALID_ARGUMENT,
          "fromToken and toToken are both %s.".formatted(sold.asset().symbol()),
          "Name two different tokens.");
    }
    if (sold.pooled().equals(bought.pooled())) {
      throw new SignBridgeException(
          ErrorCode.NO_ROUTE,
          "TRX and WTRX are one asset to SunSwap, so no pool trades one for the other.",
          "Swap either for another token, or wrap and unwrap in another wallet.");
    }
  }

  /** Returns the TRX that is paid with the call. */
  public long sun() {
    return sold.isTrx() ? amountIn.longValueExact() : 0;
  }

  /** Returns the paths that are worth a quote, the shortest first. */
  List<List<TronAddress>> paths() {
    List<TronAddress> direct = List.of(sold.pooled(), bought.pooled());
    return direct.contains(SunSwapRouter.WTRX)
        ? List.of(direct)
        : List.of(direct, List.of(sold.pooled(), SunSwapRouter.WTRX, bought.pooled()));
  }
}
