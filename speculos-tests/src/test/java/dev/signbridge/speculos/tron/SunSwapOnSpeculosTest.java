package dev.signbridge.speculos.tron;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.screen.DeviceField;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.handles.SendRequest;
import dev.signbridge.bridge.sunswap.SunSwapRequest;
import dev.signbridge.bridge.tron.TronPrepared;
import dev.signbridge.speculos.harness.Emulators;
import dev.signbridge.speculos.harness.ScreenDriver;
import dev.signbridge.speculos.harness.Screens;
import dev.signbridge.speculos.harness.Speculos;
import dev.signbridge.testsupport.SunSwapMarket;
import dev.signbridge.testsupport.TronGridStandIn;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From the request to the real router, by way of Ledger's Tron app. */
class SunSwapOnSpeculosTest {
  private static final String OWNER = TestSeed.FIRST_TRON_ADDRESS;
  private static final String USDT = TronGridStandIn.USDT;
  private static final String USDC = "TEkxiTehnzSmSe2XqrBj4w32RUN966rdz8";
  private static final long MILLION = 1_000_000_000_000L;

  @TempDir Path home;

  @Test
  void eachDirection_showsOurTxidAndBuysWhatWasQuoted() {
    Emulators.run(
        TronUi.INSTANCE, Set.of(AppSetting.SIGN_BY_HASH), false, this::swapInEachDirection);
  }

  private void swapInEachDirection(Speculos speculos) {
    try (SunSwapMarket market = new SunSwapMarket();
        TronGridStandIn node = new TronGridStandIn().fund(OWNER, MILLION)) {
      market
          .token(USDT, "USDT", 6)
          .token(USDC, "USDC", 6)
          .pool(SunSwapMarket.WTRX, 4 * MILLION, USDT, MILLION)
          .pool(SunSwapMarket.WTRX, 4 * MILLION, USDC, MILLION)
          .give(OWNER, "TRX", MILLION)
          .approveRouter(OWNER, USDT, MILLION);
      SignBridge bridge =
          SignBridge.builder(speculos.device())
              .home(home)
              .environment(Map.of("TRON_API_URL", market.behind(node).url().toString()))
              .build();
      bridge.pair(ChainFamily.TRON, AccountChoice.defaults(), false, Listener.SILENT);

      for (SunSwapRequest request :
          List.of(
              new SunSwapRequest("TRX", USDT, "100"),
              new SunSwapRequest(USDT, "TRX", "10"),
              new SunSwapRequest(USDT, USDC, "10"))) {
        TronPrepared swap = bridge.sunswap().prepareSwap(request);
        Map<String, String> args = swap.decoded().args();
        long before = market.balance(OWNER, args.get("toToken"));
        sign(speculos, bridge, swap);
        node.mine();
        assertThat(BigDecimal.valueOf(market.balance(OWNER, args.get("toToken")) - before, 6))
            .isEqualByComparingTo(args.get("amountOutQuoted"));
      }
    }
  }

  private static void sign(Speculos speculos, SignBridge bridge, TronPrepared swap) {
    try (ScreenDriver person = ScreenDriver.approving(speculos)) {
      bridge
          .handles()
          .send(new SendRequest(swap.prepared().handle(), true).acceptRisk(true), Listener.SILENT);
      assertThat(person.screens()).isEqualTo(Screens.of(swap.prepared().review()));
      assertThat(person.screens().fields())
          .contains(new DeviceField("Hash", swap.txID().toUpperCase(Locale.ROOT)));
    }
  }
}
