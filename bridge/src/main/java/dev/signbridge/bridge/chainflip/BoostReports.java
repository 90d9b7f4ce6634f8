package dev.signbridge.bridge.chainflip;

import dev.signbridge.base.internal.Decimals;
import dev.signbridge.bridge.chainflip.ChainflipQuote.Amount;
import dev.signbridge.bridge.internal.config.Services;
import dev.signbridge.prepare.chainflip.NodeAssets;
import dev.signbridge.prepare.chainflip.boost.BoostEstimate;
import dev.signbridge.prepare.chainflip.boost.BoostEstimator;
import dev.signbridge.prepare.chainflip.boost.Loan;
import dev.signbridge.services.ChainflipClient;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Answers one request for a boost estimate. */
final class BoostReports {
  private final BoostRequest request;
  private final ChainflipAsset asset;
  private final ChainflipClient node;

  BoostReports(Services services, BoostRequest request) {
    this.request = request;
    this.asset = TradeArguments.asset(request.chain, request.token);
    this.node = new ChainflipClient(services.chainflipNode().url());
  }

  BoostReport report() {
    BigInteger deposit =
        Decimals.parsePositive(request.amount, asset.asset().decimals().orElseThrow());
    BoostEstimator estimator = new BoostEstimator(node, node.network().environment());
    BoostEstimate estimate =
        request.depositChannel
            ? estimator.ofChannelDeposit(asset, deposit, request.boostFeeBps)
            : estimator.ofVaultSwap(asset, deposit, request.boostFeeBps);
    return new BoostReport(
        estimate.isBoosted(),
        estimate.obstacle().map(BoostReports::id),
        Amount.of(asset, deposit),
        Amount.of(asset, estimate.boostFee()),
        Amount.of(asset, estimate.ingressFee()),
        Amount.of(asset, estimate.reachesSwap()),
        Amount.of(asset, estimate.minimumDeposit()),
        estimate.delayBlocks(),
        estimate.loans().stream().map(this::pool).toList(),
        estimate.describe());
  }

  private BoostReport.Pool pool(Loan loan) {
    return new BoostReport.Pool(
        id(loan.source()),
        loan.feeBps(),
        Amount.of(asset, loan.covered()),
        Amount.of(asset, loan.fee()),
        request.boosters && loan.source() == Loan.Source.BOOST_POOL ? boosters(loan) : List.of());
  }

  private List<BoostReport.Booster> boosters(Loan loan) {
    Map<String, BigInteger> held = node.pools().boosters(NodeAssets.id(asset), loan.feeBps());
    BigInteger total = held.values().stream().reduce(BigInteger.ZERO, BigInteger::add);
    return held.entrySet().stream()
        .map(
            booster -> {
              Loan.Share share = loan.shareOf(booster.getValue(), total);
              return new BoostReport.Booster(
                  booster.getKey(),
                  share.owed(),
                  share.availableAfterBoost(),
                  share.availableAfterFinalisation());
            })
        .toList();
  }

  private static String id(Enum<?> name) {
    return name.name().toLowerCase(Locale.ROOT);
  }
}
