package dev.signbridge.prepare.lifi;

import dev.signbridge.base.internal.Decimals;
import dev.signbridge.ledger.eth.EvmNetwork;
import dev.signbridge.prepare.Slippage;
import dev.signbridge.services.Lifi;
import dev.signbridge.verify.SwapTerms;
import dev.signbridge.verify.lifi.LifiChain;
import java.math.BigInteger;
import java.util.Map;

/** How far a call may go, from the order and the quote's figures. It never looks at the bytes. */
record SwapLimits(EvmSwapOrder order, Lifi.Quote quote) {
  private static final int USUAL_SERVICE_FEE_BPS = 25;
  private static final int MAX_SERVICE_FEE_BPS = 100;
  private static final int USUAL_BRIDGE_FEE_BPS = 100;
  private static final int MAX_BRIDGE_FEE_BPS = 1000;
  private static final BigInteger MILLION = BigInteger.valueOf(1_000_000);

  /** Mayan and THORChain count any token with this many decimals at most. */
  static final int BRIDGE_DECIMALS = 8;

  /** What a message to another chain may cost, in whole coins of the source. */
  private static final Map<String, String> MAX_NATIVE_FEES = Map.of("polygon", "300");

  private static final String MAX_NATIVE_FEE = "0.02";

  /** An exact output may take the quoted input and its slippage, up to the user's own ceiling. */
  BigInteger input() {
    if (!order.request().exactOut()) {
      return order.request().amount();
    }
    BigInteger most = new Slippage(order.request().slippageBps()).ceiling(quote.fromAmount());
    return order.maxAmountIn().map(most::min).orElse(most);
  }

  /** A bridge may round its minimum down by a millionth, or to its own decimals. */
  BigInteger minimumOut() {
    BigInteger quoted = quote.toAmountMin();
    BigInteger rounding =
        order.request().isCrossChain() ? quoted.divide(MILLION).max(bridgeUnit()) : BigInteger.ZERO;
    return quoted.subtract(rounding).max(QuoteChecks.leastMinimum(order.request(), quote));
  }

  /** Returns the least amount of the output that a bridge with 8 decimals can state. */
  BigInteger bridgeUnit() {
    return BigInteger.TEN.pow(Math.max(0, quote.toToken().decimals() - BRIDGE_DECIMALS));
  }

  BigInteger serviceFee(BigInteger input) {
    BigInteger usual = new Slippage(USUAL_SERVICE_FEE_BPS).ceiling(input).subtract(input);
    return usual.max(declared(order.from().token(), true).min(Bps.of(input, MAX_SERVICE_FEE_BPS)));
  }

  /**
   * With a minimum, the bridge's fee matters only to a refund. Without one it is the only guard.
   */
  BigInteger bridgeFee(String token, BigInteger bridged, boolean hasMinimum) {
    BigInteger most = Bps.of(bridged, MAX_BRIDGE_FEE_BPS);
    return hasMinimum
        ? most
        : most.min(declared(token, true).max(Bps.of(bridged, USUAL_BRIDGE_FEE_BPS)));
  }

  /** Only a bridge may ask for coin on top, and only what the quote lists. */
  BigInteger nativeFee() {
    String most = MAX_NATIVE_FEES.getOrDefault(order.from().chain().name(), MAX_NATIVE_FEE);
    return order.request().isCrossChain()
        ? declared(SwapTerms.NATIVE, false).min(Decimals.parse(most, EvmNetwork.COIN_DECIMALS))
        : BigInteger.ZERO;
  }

  private BigInteger declared(String token, boolean included) {
    LifiChain source = order.from().chain();
    String address = token.equals(SwapTerms.NATIVE) ? source.nativeToken() : token;
    return quote.fees().stream()
        .filter(fee -> fee.included() == included && fee.token().chainId() == source.restId())
        .filter(fee -> fee.token().address().equalsIgnoreCase(address))
        .map(Lifi.Cost::amount)
        .reduce(BigInteger.ZERO, BigInteger::add);
  }
}
