package dev.signbridge.prepare.chainflip.boost;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.prepare.chainflip.NodeAssets;
import dev.signbridge.services.Chainflip;
import dev.signbridge.services.ChainflipClient;
import dev.signbridge.services.ChainflipEnvironment;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import dev.signbridge.verify.chainflip.ChainflipChain;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/** Holds a deposit against a node's pools, with the checks in the network's own order. */
public record BoostEstimator(ChainflipClient node, ChainflipEnvironment environment) {
  /** Estimates a vault swap. If no boost fee is allowed, the node is asked nothing more. */
  public BoostEstimate ofVaultSwap(ChainflipAsset asset, BigInteger deposit, int maxFeeBps) {
    // A Vault contract holds the deposit already, but a Bitcoin coin has yet to be swept.
    return estimate(asset, deposit, maxFeeBps, asset.chain() == ChainflipChain.BITCOIN);
  }

  public BoostEstimate ofChannelDeposit(ChainflipAsset asset, BigInteger deposit, int maxFeeBps) {
    return estimate(asset, deposit, maxFeeBps, true);
  }

  private BoostEstimate estimate(
      ChainflipAsset asset, BigInteger deposit, int maxFeeBps, boolean paysIngress) {
    Chainflip.AssetId id = NodeAssets.id(asset);
    Chainflip.AssetLimits limits =
        environment.limits(id).orElseThrow(() -> unknown(id, "takes no deposits of"));
    BigInteger ingressFee =
        paysIngress
            ? limits.channelIngressFee().orElseThrow(() -> unknown(id, "gives no ingress fee for"))
            : BigInteger.ZERO;
    Funding funding =
        deposit.compareTo(limits.minimumDeposit().max(BigInteger.ONE)) < 0
            ? Funding.stoppedBy(Obstacle.BELOW_MINIMUM_DEPOSIT)
            : fund(asset, deposit, maxFeeBps);
    return new BoostEstimate(
        asset,
        deposit,
        limits.minimumDeposit(),
        ingressFee,
        funding.obstacle(),
        funding.loans(),
        environment.boostDelayBlocks(id.chain()));
  }

  private Funding fund(ChainflipAsset asset, BigInteger deposit, int maxFeeBps) {
    if (maxFeeBps == 0) {
      return Funding.stoppedBy(Obstacle.NOT_REQUESTED);
    }
    Chainflip.AssetId id = NodeAssets.id(asset);
    BoostRule rule = rule(id);
    if (rule instanceof FlatFee && asset.chain() != ChainflipChain.BITCOIN) {
      return Funding.stoppedBy(Obstacle.CHAIN_NOT_BOOSTED);
    }
    return node.network().enabled(id.chain()).boost()
        ? rule.fund(deposit, maxFeeBps)
        : Funding.stoppedBy(Obstacle.PAUSED);
  }

  /** Empty pools of the old tiers beside a lending pool are leftovers, and no sign of the rule. */
  private BoostRule rule(Chainflip.AssetId asset) {
    List<Chainflip.BoostPool> pools = node.pools().boostPools(asset);
    Optional<Chainflip.LendingPool> lending = node.pools().lendingPool(asset);
    if (pools.stream()
        .filter(pool -> pool.feeBps() != FlatFee.FEE_BPS)
        .anyMatch(pool -> lending.isEmpty() || pool.available().signum() > 0)) {
      return new TieredPools(pools);
    }
    return new FlatFee(
        lending.orElse(FlatFee.NO_LENDING),
        pools.stream().map(Chainflip.BoostPool::available).reduce(BigInteger.ZERO, BigInteger::add),
        node.pools().boostSettings());
  }

  private static SignBridgeException unknown(Chainflip.AssetId asset, String problem) {
    return new SignBridgeException(
        ErrorCode.SERVICE_FAILED,
        "The Chainflip node %s %s on %s.".formatted(problem, asset.asset(), asset.chain()),
        "Choose another asset, try again later, or set another node.");
  }
}
