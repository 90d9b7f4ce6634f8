package dev.signbridge.prepare.chainflip.swap;

import dev.signbridge.prepare.chainflip.boost.BoostEstimate;
import dev.signbridge.prepare.chainflip.encoding.MinimumPrices;
import dev.signbridge.services.Chainflip;
import dev.signbridge.verify.Check;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/**
 * A swap's figures at today's fees, and the minimum that follows from them.
 *
 * <p>The network tests a price: after the boost and ingress fees, and before the egress fee. So the
 * price is set from the amounts at that point, and {@code leastPayout} is what really arrives.
 *
 * @param rate empty if the node cannot quote, and the user has given a minimum
 */
public record Pricing(
    Trade trade,
    BigInteger amount,
    int commissionBps,
    Optional<Chainflip.SwapRate> rate,
    BoostEstimate boost,
    BigInteger ingressFee,
    BigInteger egressFee,
    BigInteger leastPayout) {

  private static final int FRACTION_BITS = 128;

  BigInteger priceX128() {
    return MinimumPrices.ofAmounts(swapped(), leastPayout.add(egressFee));
  }

  /** Returns that price times the whole deposit, which is the minimum that the bytes state. */
  public BigInteger statedMinimum() {
    if (!trade.isFromBitcoin()) {
      return priceX128().multiply(amount).shiftRight(FRACTION_BITS);
    }
    BigInteger[] whole = leastPayout.add(egressFee).multiply(amount).divideAndRemainder(swapped());
    return MinimumPrices.forBitcoinPayload(whole[0].add(BigInteger.valueOf(whole[1].signum())));
  }

  BigInteger swapped() {
    return amount.subtract(boost.boostFee()).subtract(ingressFee);
  }

  List<Check> checksAfter(Check vault) {
    return trade.isFromBitcoin() || trade.boostFeeBps() > 0
        ? List.of(vault, boost.check(), promise())
        : List.of(vault, promise());
  }

  private Check promise() {
    String expected =
        rate.map(quote -> "expects %s to arrive".formatted(trade.bought(quote.output())))
            .orElse("gave no quote, so nothing tells whether your minimum is a fair price");
    return Check.trusted(
        "quote",
        "Chainflip's node %s. With its fees of %s in and %s out, the minimum leaves %s."
            .formatted(
                expected,
                trade.sold(amount.subtract(swapped())),
                trade.bought(egressFee),
                trade.bought(leastPayout)));
  }
}
