package dev.signbridge.bridge.chainflip;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.testsupport.ChainflipStandIn;
import dev.signbridge.testsupport.Failures;
import dev.signbridge.virtual.VirtualLedger;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The node's minimum deposit is 10,000 sats, and its ingress fee 200. 0.01 BTC costs 500. */
class BoostReportTest {
  private static final String BTC = "Bitcoin.BTC";
  private static final int UNCAPPED = 1_000_000;

  @AutoClose private final ChainflipStandIn node = new ChainflipStandIn();
  @TempDir Path home;

  @Test
  void lendersAndBoostersShareTheFlatFee() {
    node.market()
        .lendingPool(BTC, 3_000_000, 3_000_000, UNCAPPED)
        .boostPool(BTC, 5, Map.of(ChainflipStandIn.BROKER, 1_000_000L));

    BoostReport report = estimate(new BoostRequest("0.01").boosters(true));

    assertThat(report.boosted()).isTrue();
    assertThat(report.reachesSwap().formatted()).isEqualTo("0.009993 BTC");
    assertThat(pools(report))
        .containsExactly("lending_pool 5: 750000 for 375", "boost_pool 5: 250000 for 125");
    // The network keeps 62 of the 125.
    assertThat(report.pools().get(1).boosters())
        .extracting(booster -> booster.availableAfterFinalisation().longValue())
        .containsExactly(1_000_063L);
    assertThat(report.note())
        .contains("boosted, for 0.000005 BTC", "0.009993 BTC reaches the swap");
  }

  @Test
  void tiersAreUsedCheapestFirstWhenANodeReportsThem() {
    node.without("cf_lending_pools")
        .market()
        .boostPool(BTC, 30, 900_000_000)
        .boostPool(BTC, 10, 500_000_000)
        .boostPool(BTC, 5, 250_000_000);

    assertThat(pools(estimate(new BoostRequest("5"))))
        .containsExactly(
            "boost_pool 5: 250125000 for 125000", "boost_pool 10: 249875000 for 249875");
    assertThat(estimate(new BoostRequest("5").boostFeeBps(5)).reason())
        .contains("fee_limit_too_low");
    assertThat(estimate(new BoostRequest("50")).reason()).contains("insufficient_liquidity");
  }

  @Test
  void emptyTiersDoNotHideTheLendingPool() {
    node.market().boostPool(BTC, 10, 0).lendingPool(BTC, 3_000_000, 3_000_000, UNCAPPED);

    assertThat(pools(estimate(new BoostRequest("0.01"))))
        .containsExactly("lending_pool 5: 1000000 for 500");
  }

  /** Lending 999,500 takes 250 more for the network, and a cap of 50% holds back 1,000,000. */
  @ParameterizedTest
  @CsvSource({
    "999750, 0, 1000000, ''",
    "999749, 0, 1000000, insufficient_liquidity",
    "999749, 1, 1000000, ''",
    "1999750, 0, 500000, ''",
    "1999749, 0, 500000, utilisation_cap"
  })
  void aLendingPoolNearItsLimits(long available, long boostPool, int cap, String reason) {
    node.market().lendingPool(BTC, 2_000_000, available, cap).boostPool(BTC, 5, boostPool);

    assertThat(estimate(new BoostRequest("0.01")).reason().orElse("")).isEqualTo(reason);
  }

  @ParameterizedTest
  @CsvSource({
    "0.00009999, 5, below_minimum_deposit, 0",
    "0.01, 0, not_requested, 999800",
    "0.01, 4, fee_limit_too_low, 999800",
    "0.03, 5, insufficient_liquidity, 2999800"
  })
  void aDepositThatIsNotBoostedPaysNoFee(String amount, int bps, String reason, String left) {
    node.market().boostPool(BTC, 5, 2_000_000);

    BoostReport report = estimate(new BoostRequest(amount).boostFeeBps(bps));

    assertThat(report.reason()).contains(reason);
    assertThat(report.boostFee().baseUnits()).isZero();
    assertThat(report.reachesSwap().baseUnits()).hasToString(left);
  }

  @Test
  void aDelayIsMentionedAndSafeModeStopsIt() {
    node.environment("/ingress_egress/boost_delays/Bitcoin", 5)
        .market()
        .boostPool(BTC, 5, 2_000_000);
    assertThat(estimate(new BoostRequest("0.01")).note()).contains("after 30 seconds");

    node.safeMode("/ingress_egress_bitcoin/boost_deposits_enabled", false);
    assertThat(estimate(new BoostRequest("0.01")).reason()).contains("paused");
  }

  @Test
  void onEthereumNothingIsBoostedAndOnlyAChannelPaysIngress() {
    node.market().lendingPool("Ethereum.USDC", 9_000_000, 9_000_000, UNCAPPED);
    BoostRequest request = new BoostRequest("1").chain("ethereum").token("usdc");

    assertThat(estimate(request).reason()).contains("chain_not_boosted");
    assertThat(estimate(request).reachesSwap().formatted()).isEqualTo("1 USDC");
    assertThat(estimate(request.depositChannel(true)).reachesSwap().formatted())
        .isEqualTo("0.9998 USDC");
  }

  @Test
  void whatCannotBeEstimatedIsAnError() {
    Failures.assertFails(ErrorCode.INVALID_AMOUNT, () -> estimate(new BoostRequest("0")));
    Failures.assertFails(ErrorCode.UNKNOWN_TOKEN, () -> estimate(new BoostRequest("1").token("x")));

    node.environment("/ingress_egress/ingress_fees/Bitcoin/BTC", null);
    Failures.assertFails(ErrorCode.SERVICE_FAILED, () -> estimate(new BoostRequest("1")))
        .hasMessageContaining("no ingress fee");
  }

  private BoostReport estimate(BoostRequest request) {
    return SignBridge.builder(VirtualLedger.permissive())
        .home(home)
        .environment(Map.of("CHAINFLIP_RPC_URL", node.url().toString()))
        .build()
        .chainflip()
        .boostEstimate(request);
  }

  private static List<String> pools(BoostReport report) {
    return report.pools().stream()
        .map(
            pool ->
                "%s %d: %s for %s"
                    .formatted(
                        pool.source(),
                        pool.feeBps(),
                        pool.covered().baseUnits(),
                        pool.fee().baseUnits()))
        .toList();
  }
}
