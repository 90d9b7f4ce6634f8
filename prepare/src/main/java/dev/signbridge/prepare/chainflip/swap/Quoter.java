package dev.signbridge.prepare.chainflip.swap;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.prepare.chainflip.NodeAssets;
import dev.signbridge.prepare.chainflip.boost.BoostEstimate;
import dev.signbridge.prepare.chainflip.boost.BoostEstimator;
import dev.signbridge.services.Chainflip;
import dev.signbridge.services.ChainflipClient;
import java.math.BigInteger;
import java.util.Optional;

/** Prices a trade by a node's own simulation, once the network's rules allow it. */
public final class Quoter {

  private final ChainflipClient node;
  private final Trade trade;
  private final NetworkRules rules;

  public Quoter(ChainflipClient node, Trade trade) {
    this.node = node;
    this.trade = trade;
    this.rules = new NetworkRules(node);
    rules.requireOpen(trade.from().chain());
    rules.requireTerms(trade);
  }

  public Pricing price(BigInteger amount, Commission commission, int brokerFeeBps) {
    int commissionBps = commission.totalBps(brokerFeeBps, trade.boostFeeBps());
    rules.requireDeposit(trade.from(), amount);
    BoostEstimate boost =
        new BoostEstimator(node, rules.environment())
            .ofVaultSwap(trade.from(), amount, trade.boostFeeBps());
    Optional<Chainflip.SwapRate> rate = rate(amount.subtract(boost.boostFee()), commissionBps);
    rate.ifPresent(quote -> rules.requirePayout(trade.to(), quote.output(), "The quoted payout"));
    BigInteger least =
        rate.map(quote -> trade.protection().leastPayout(quote.output(), trade.to().asset()))
            .or(trade.protection()::minOut)
            .orElseThrow();
    rules.requirePayout(trade.to(), least, "The least payout");
    Pricing pricing =
        new Pricing(
            trade,
            amount,
            commissionBps,
            rate,
            boost,
            rate.map(quote -> quote.ingressFee().units()).orElse(boost.ingressFee()),
            rate.map(quote -> quote.egressFee().units())
                .or(rules.limits(trade.to())::egressFee)
                .orElse(BigInteger.ZERO),
            least);
    if (pricing.swapped().signum() <= 0) {
      throw new SignBridgeException(
          ErrorCode.DUST,
          "Chainflip's fees would take all of %s.".formatted(trade.sold(amount)),
          "Swap a larger amount.");
    }
    return pricing;
  }

  /**
   * Much of the liquidity arrives only for a real swap, so a failed simulation need not be final.
   */
  private Optional<Chainflip.SwapRate> rate(BigInteger amount, int commissionBps) {
    try {
      return Optional.of(
          node.pools()
              .swapRate(
                  NodeAssets.id(trade.from()),
                  NodeAssets.id(trade.to()),
                  amount,
                  commissionBps,
                  trade.chunkCount(),
                  trade.chunkInterval(),
                  trade.message().map(Encoder::toRequest)));
    } catch (SignBridgeException e) {
      if (e.code() != ErrorCode.SERVICE_FAILED) {
        throw e;
      }
      if (trade.protection().minOut().isPresent() && trade.protection().acknowledged()) {
        return Optional.empty();
      }
      throw new SignBridgeException(
          ErrorCode.NO_ROUTE,
          "There is no quote, and a swap never goes without price protection. " + e.getMessage(),
          "Try again, or with a smaller amount or more chunks. If the user knows a fair price, give minOut and acknowledgeHighSlippage.",
          e);
    }
  }
}
