package dev.signbridge.prepare.tron;

import com.esaulpaugh.headlong.abi.Address;
import com.esaulpaugh.headlong.abi.Function;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.ledger.tron.Trc20Token;
import dev.signbridge.ledger.tron.TronAddress;
import dev.signbridge.services.TronGridClient;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** SunSwap's V2 router, whose functions are those of Uniswap's. */
public final class SunSwapRouter {
  public static final TronAddress ADDRESS = TronAddress.parse("TNJVzGqKBWkJxJB5XYSqGAwUTV15U24pPq");
  static final TronAddress WTRX = Trc20Token.named("WTRX").orElseThrow().contract();

  private static final int WORD = 32;

  /** The router's answer for one path: an amount, or zero and why. */
  record Offer(List<TronAddress> path, BigInteger amountOut, Optional<String> failure) {}

  private SunSwapRouter() {}

  /** A path through a pair that was never made reverts, with no reason. */
  static Offer offer(TronDrafter drafter, BigInteger amountIn, List<TronAddress> path) {
    Bytes data = encode("getAmountsOut(uint256,address[])", amountIn, addresses(path));
    TronGridClient.DryRun run =
        drafter.node().dryRun(drafter.from().bytes(), ADDRESS.bytes(), 0, data);
    return new Offer(
        path,
        run.failure().isPresent() ? BigInteger.ZERO : amountOut(run.output(), amountIn, path),
        run.failure());
  }

  /**
   * Quotes and swaps alike return an offset, a length, and the amount of each token of the path.
   */
  static BigInteger amountOut(Bytes returned, BigInteger amountIn, List<TronAddress> path) {
    List<BigInteger> start =
        List.of(BigInteger.valueOf(WORD), BigInteger.valueOf(path.size()), amountIn);
    if (returned.size() != (2 + path.size()) * WORD
        || IntStream.range(0, start.size())
            .anyMatch(index -> !word(returned, index).equals(start.get(index)))) {
      throw new SignBridgeException(
          ErrorCode.SERVICE_BAD_REPLY,
          "The TRON node's answer for SunSwap's router is not a list of this swap's amounts.",
          "Set another service, of TRON's main network.");
    }
    return word(returned, 1 + path.size());
  }

  static String function(SunSwapOrder order) {
    if (order.sold().isTrx()) {
      return "swapExactETHForTokens";
    }
    return order.bought().isTrx() ? "swapExactTokensForETH" : "swapExactTokensForTokens";
  }

  /** The amount of TRX is the call's value, and so no argument. */
  static String signature(SunSwapOrder order) {
    return "%s(%suint256,address[],address,uint256)"
        .formatted(function(order), order.sold().isTrx() ? "" : "uint256,");
  }

  static Bytes swap(SunSwapOrder order, SunSwapPlan.Quote quote, TronAddress receiver) {
    Address[] path = addresses(quote.path());
    BigInteger deadline = BigInteger.valueOf(quote.deadline().getEpochSecond());
    return order.sold().isTrx()
        ? encode(signature(order), quote.minimum(), path, address(receiver), deadline)
        : encode(
            signature(order), order.amountIn(), quote.minimum(), path, address(receiver), deadline);
  }

  private static BigInteger word(Bytes words, int index) {
    return Trc20.word(words.slice(index * WORD)).orElseThrow();
  }

  private static Bytes encode(String signature, Object... arguments) {
    return Bytes.copyOf(Function.parse(signature).encodeCallWithArgs(arguments).array());
  }

  private static Address[] addresses(List<TronAddress> path) {
    return path.stream().map(SunSwapRouter::address).toArray(Address[]::new);
  }

  private static Address address(TronAddress address) {
    return Address.wrap(Address.toChecksumAddress("0x" + address.accountId().toHex()));
  }
}
