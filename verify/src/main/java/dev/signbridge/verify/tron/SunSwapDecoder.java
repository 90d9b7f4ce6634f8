package dev.signbridge.verify.tron;

import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.tron.Contract;
import dev.signbridge.ledger.tron.ContractType;
import dev.signbridge.ledger.tron.Trc20Token;
import dev.signbridge.ledger.tron.TronAddress;
import dev.signbridge.ledger.tron.TronTransaction;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Call;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.SwapTerms;
import java.math.BigInteger;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The swaps of SunSwap's V2 router. The same call to any other contract could do anything. */
final class SunSwapDecoder implements Decoder {
  private static final TronAddress ROUTER = TronAddress.parse("TNJVzGqKBWkJxJB5XYSqGAwUTV15U24pPq");
  private static final TronAddress WTRX = Trc20Token.named("WTRX").orElseThrow().contract();
  private static final TronAddress ZERO = TronAddress.ofAccountId(Bytes.copyOf(new byte[20]));
  private static final String CALL_DATA = "call-data";

  /** Some wallets give milliseconds, or the greatest number, and so no deadline at all. */
  private static final BigInteger LAST_DATE =
      BigInteger.valueOf(Instant.parse("9999-12-31T23:59:59Z").getEpochSecond());

  private final Instant now;

  SunSwapDecoder(Instant now) {
    this.now = now;
  }

  @Override
  public boolean explain(TronTransaction transaction, Review.Builder review) {
    Contract contract = transaction.contract();
    if (contract.type() != ContractType.TRIGGER_SMART_CONTRACT
        || !contract.address("contract_address").equals(ROUTER)) {
      return false;
    }
    Optional<RouterFunction> function = RouterFunction.calledBy(contract.bytes("data"));
    function.ifPresent(called -> explain(called, contract, review));
    return function.isPresent();
  }

  private void explain(RouterFunction function, Contract contract, Review.Builder review) {
    long sun = contract.number("call_value");
    RouterSwap swap;
    try {
      swap = RouterSwap.read(function, sun, contract.bytes("data"));
    } catch (RouterSwap.Malformed e) {
      review.add(
          Check.failed(
              CALL_DATA, "This is no plain %s. %s".formatted(function.abiName(), e.getMessage())));
      return;
    }
    review.call(new Call("sunswap-v2", function.abiName(), terms(swap, sun)));
    if (!function.sellsTrx()) {
      review.add(new Output(ROUTER.toString(), swap.amountIn(), sold(swap), Output.Role.CONTRACT));
    }
    review.add(
        sureRevert(swap, sun)
            .map(
                reason ->
                    Check.failed(
                        CALL_DATA, "The router would refuse this, since %s.".formatted(reason)))
            .orElseGet(() -> Check.proven("swap", summary(swap))));
    swap.path().stream()
        .distinct()
        .filter(token -> Trc20Token.at(token).isEmpty())
        .forEach(token -> review.add(unlisted(token)));
    noteReceiver(swap.receiver(), contract.owner(), review);
    noteLimits(swap, review);
  }

  private static Map<String, String> terms(RouterSwap swap, long sun) {
    Map<String, String> terms = new LinkedHashMap<>();
    terms.put(SwapTerms.INPUT_TOKEN, sold(swap).contract().orElse(SwapTerms.NATIVE));
    terms.put(
        swap.function().isExactOut() ? "maximumIn" : SwapTerms.AMOUNT_IN,
        swap.amountIn().toString());
    terms.put(SwapTerms.OUTPUT_TOKEN, bought(swap).contract().orElse(SwapTerms.NATIVE));
    terms.put(SwapTerms.MINIMUM_OUT, swap.amountOut().toString());
    terms.put(SwapTerms.RECEIVER, swap.receiver().toString());
    terms.put(
        "path", swap.path().stream().map(TronAddress::toString).collect(Collectors.joining(",")));
    terms.put(SwapTerms.VALUE, Long.toString(sun));
    terms.put(SwapTerms.DEADLINE, swap.deadline().toString());
    return terms;
  }

  private static Asset sold(RouterSwap swap) {
    return swap.function().sellsTrx() ? TronAssets.TRX : TronAssets.trc20(swap.first());
  }

  private static Asset bought(RouterSwap swap) {
    return swap.function().buysTrx() ? TronAssets.TRX : TronAssets.trc20(swap.last());
  }

  private static Optional<String> sureRevert(RouterSwap swap, long sun) {
    RouterFunction function = swap.function();
    if (!function.sellsTrx() && sun != 0) {
      return Optional.of("the function takes no TRX");
    }
    if (function.sellsTrx() && !swap.first().equals(WTRX)) {
      return Optional.of("a path that sells TRX must start with WTRX");
    }
    if (function.buysTrx() && !swap.last().equals(WTRX)) {
      return Optional.of("a path that buys TRX must end with WTRX");
    }
    List<TronAddress> path = swap.path();
    return IntStream.range(1, path.size())
        .filter(index -> path.get(index).equals(path.get(index - 1)))
        .mapToObj(index -> "the path swaps %s for itself".formatted(path.get(index)))
        .findFirst();
  }

  private static String summary(RouterSwap swap) {
    boolean isExactOut = swap.function().isExactOut();
    return "SunSwap's V2 router takes %s%s and pays %s%s, %s."
        .formatted(
            isExactOut ? "at most " : "",
            sold(swap).format(swap.amountIn()),
            isExactOut ? "" : "at least ",
            bought(swap).format(swap.amountOut()),
            deadline(swap).map(time -> "until " + time).orElse("with no deadline"));
  }

  private static Optional<Instant> deadline(RouterSwap swap) {
    return Optional.of(swap.deadline())
        .filter(seconds -> seconds.compareTo(LAST_DATE) <= 0)
        .map(seconds -> Instant.ofEpochSecond(seconds.longValueExact()));
  }

  private static Check unlisted(TronAddress token) {
    return Check.trusted(
        "token",
        "That %s moves the amounts that the router counts, and takes no fee of its own, rests on that token's code."
            .formatted(token));
  }

  private static void noteReceiver(TronAddress receiver, TronAddress owner, Review.Builder review) {
    if (receiver.equals(ROUTER) || receiver.equals(ZERO)) {
      review.add(
          new Notice(
              "output-lost",
              "What is bought goes to %s, where it is lost to you.".formatted(receiver)));
    } else if (!receiver.equals(owner)) {
      review.add(
          new Notice(
              "other-receiver",
              "What is bought goes to %s, and not to the account that pays.".formatted(receiver)));
    }
  }

  private void noteLimits(RouterSwap swap, Review.Builder review) {
    if (swap.amountOut().compareTo(BigInteger.ONE) <= 0 && !swap.function().isExactOut()) {
      review.add(
          new Notice(
              "no-minimum",
              "The swap's minimum is %s, so whoever moves the price first can take nearly all that you pay."
                  .formatted(bought(swap).format(swap.amountOut()))));
    }
    if (deadline(swap).filter(now::isAfter).isPresent()) {
      review.add(
          new Notice(
              "deadline-passed",
              "The swap's deadline has passed, so it would fail and burn its fee."));
    }
  }
}
