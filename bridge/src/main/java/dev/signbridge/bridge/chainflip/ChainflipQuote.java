package dev.signbridge.bridge.chainflip;

import dev.signbridge.prepare.chainflip.NodeAssets;
import dev.signbridge.prepare.chainflip.swap.Pricing;
import dev.signbridge.services.Chainflip;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import java.math.BigInteger;
import java.util.Optional;

/**
 * A swap's figures by Chainflip's node, at today's fees.
 *
 * @param expectedOut what arrives after all fees; empty if the node gave no quote
 * @param minOut the least that arrives if the whole deposit is swapped
 * @param commissionBps of the broker and its affiliates together
 */
public record ChainflipQuote(
    String fromChain,
    String toChain,
    Amount amountIn,
    Optional<Amount> expectedOut,
    Amount minOut,
    int commissionBps,
    boolean boosted,
    Fees fees) {

  /** An amount in base units, and as people read it. */
  public record Amount(BigInteger baseUnits, String formatted) {
    static Amount of(ChainflipAsset asset, BigInteger units) {
      return new Amount(units, asset.asset().format(units));
    }

    private static Optional<Amount> of(Chainflip.Amount fee) {
      return NodeAssets.known(fee.asset()).map(asset -> of(asset, fee.units()));
    }
  }

  /** In the order that they come off. The network's and the broker's are in USDC. */
  public record Fees(
      Amount boost,
      Amount ingress,
      Optional<Amount> network,
      Optional<Amount> commission,
      Amount egress) {}

  static ChainflipQuote of(Pricing pricing) {
    ChainflipAsset from = pricing.trade().from();
    ChainflipAsset to = pricing.trade().to();
    return new ChainflipQuote(
        from.chain().chainName(),
        to.chain().chainName(),
        Amount.of(from, pricing.amount()),
        pricing.rate().map(rate -> Amount.of(to, rate.output())),
        Amount.of(to, pricing.leastPayout()),
        pricing.commissionBps(),
        pricing.boost().isBoosted(),
        new Fees(
            Amount.of(from, pricing.boost().boostFee()),
            Amount.of(from, pricing.ingressFee()),
            pricing.rate().flatMap(rate -> Amount.of(rate.networkFee())),
            pricing.rate().flatMap(rate -> Amount.of(rate.brokerCommission())),
            Amount.of(to, pricing.egressFee())));
  }
}
