package dev.signbridge.prepare.chainflip.swap;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.prepare.chainflip.NodeAssets;
import dev.signbridge.services.Chainflip;
import dev.signbridge.services.ChainflipClient;
import dev.signbridge.services.ChainflipEnvironment;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import dev.signbridge.verify.chainflip.ChainflipChain;
import java.math.BigInteger;

/** Refuses what the network would ignore, refund or keep, by a node's present settings. */
public final class NetworkRules {

  private final ChainflipClient node;
  private final ChainflipEnvironment environment;

  public NetworkRules(ChainflipClient node) {
    this.node = node;
    this.environment = node.network().environment();
  }

  public void requireOpen(ChainflipChain source) {
    Chainflip.Enabled enabled = node.network().enabled(source.chainName());
    if (!enabled.swaps() || !enabled.vaultDeposits()) {
      throw new SignBridgeException(
          ErrorCode.NO_ROUTE,
          "Chainflip's safe mode has stopped %s."
              .formatted(enabled.swaps() ? "deposits on " + source.chainName() : "all swaps"),
          "Send nothing until that is lifted.");
    }
  }

  public void requireDeposit(ChainflipAsset asset, BigInteger amount) {
    Chainflip.AssetLimits limits = limits(asset);
    if (amount.compareTo(limits.minimumDeposit()) < 0) {
      throw new SignBridgeException(
          ErrorCode.DUST,
          "Chainflip keeps a deposit of %s, with no swap and no refund: its minimum is %s."
              .formatted(
                  asset.asset().format(amount), asset.asset().format(limits.minimumDeposit())),
          "Swap a larger amount.");
    }
    BigInteger most = limits.maximumSwap().orElse(amount);
    if (amount.compareTo(most) > 0) {
      throw new SignBridgeException(
          ErrorCode.NO_ROUTE,
          "Chainflip swaps at most %s, and keeps the rest.".formatted(asset.asset().format(most)),
          "Split it into smaller swaps.");
    }
  }

  void requirePayout(ChainflipAsset asset, BigInteger amount, String subject) {
    BigInteger least = limits(asset).minimumEgress().max(BigInteger.ONE);
    if (amount.compareTo(least) < 0) {
      throw new SignBridgeException(
          ErrorCode.DUST,
          "%s is %s, and Chainflip keeps one below %s."
              .formatted(subject, asset.asset().format(amount), asset.asset().format(least)),
          "Swap a larger amount.");
    }
  }

  void requireTerms(Trade trade) {
    limits(trade.to());
    Chainflip.SwapLimits most = environment.swapLimits();
    if (trade.retryBlocks() > most.maxRetryBlocks()) {
      throw refund(
          "The retry duration is %d blocks, and the limit is %d"
              .formatted(trade.retryBlocks(), most.maxRetryBlocks()),
          "Lower retryBlocks.");
    }
    long duration = (trade.chunkCount() - 1) * trade.chunkInterval();
    if (duration > most.maxDurationBlocks()) {
      throw refund(
          "The chunks take %d blocks, and the limit is %d"
              .formatted(duration, most.maxDurationBlocks()),
          "Lower chunks or chunkIntervalBlocks.");
    }
  }

  ChainflipEnvironment environment() {
    return environment;
  }

  Chainflip.AssetLimits limits(ChainflipAsset asset) {
    return environment
        .limits(NodeAssets.id(asset))
        .orElseThrow(
            () ->
                new SignBridgeException(
                    ErrorCode.NO_ROUTE,
                    "Chainflip's node does not list %s.".formatted(name(asset)),
                    "Choose another asset."));
  }

  static SignBridgeException refund(String problem, String fix) {
    return new SignBridgeException(
        ErrorCode.WOULD_REFUND,
        problem + ", so Chainflip would refund the deposit, less its fees.",
        fix);
  }

  private static String name(ChainflipAsset asset) {
    return asset.asset().symbol() + " on " + asset.chain().chainName();
  }
}
