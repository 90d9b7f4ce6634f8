package dev.signbridge.speculos.chainflip;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.Prepared;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.chainflip.ChainflipSwapRequest;
import dev.signbridge.speculos.bitcoin.BitcoinUi;
import dev.signbridge.speculos.eth.EthereumUi;
import dev.signbridge.speculos.harness.Run;
import dev.signbridge.speculos.harness.Scenario;
import dev.signbridge.speculos.harness.ScenarioSuite;
import dev.signbridge.speculos.harness.Screens;
import dev.signbridge.speculos.tron.TronUi;
import dev.signbridge.testsupport.ChainflipWorld;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.List;

/** Vault swaps, from the request by way of a broker to the signature of Ledger's own apps. */
class ChainflipScenariosTest extends ScenarioSuite {
  private static final String ON_EVM = "0xd8dA6BF26964aF9D7eEd9e03E53415D37aA96045";
  private static final String ON_BITCOIN = "bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4";

  @Override
  protected List<Scenario> scenarios() {
    ChainflipSwapRequest btc =
        new ChainflipSwapRequest("bitcoin", "BTC", "ethereum", "USDC", "0.01").toAddress(ON_EVM);
    ChainflipSwapRequest eth =
        new ChainflipSwapRequest("ethereum", "ETH", "bitcoin", "BTC", "1").toAddress(ON_BITCOIN);
    ChainflipSwapRequest trx =
        new ChainflipSwapRequest("tron", "TRX", "ethereum", "USDC", "400").toAddress(ON_EVM);
    ChainflipSwapRequest usdt =
        new ChainflipSwapRequest("tron", "USDT", "bitcoin", "BTC", "100").toAddress(ON_BITCOIN);
    return List.of(
        Scenario.of(
            BitcoinUi.MAINNET,
            "Chainflip swap of BTC",
            run -> swap(run, ChainFamily.BITCOIN, btc.boostFeeBps(5))),
        Scenario.of(
                EthereumUi.INSTANCE,
                "Chainflip swap of ETH",
                run -> swap(run, ChainFamily.EVM, eth.chunks(3, 5)))
            .with(AppSetting.BLIND_SIGNING),
        Scenario.of(
                TronUi.INSTANCE, "Chainflip swap of TRX", run -> swap(run, ChainFamily.TRON, trx))
            .with(AppSetting.SIGN_BY_HASH),
        Scenario.of(
                TronUi.INSTANCE, "Chainflip swap of USDT", run -> swap(run, ChainFamily.TRON, usdt))
            .with(AppSetting.SIGN_BY_HASH));
  }

  private static void swap(Run run, ChainFamily family, ChainflipSwapRequest request) {
    try (ChainflipWorld world =
        new ChainflipWorld(Clock.fixed(Run.NOW, ZoneOffset.UTC), TestSeed.FIRST_TRON_ADDRESS)) {
      SignBridge bridge = run.bridge(world.environment());
      if (family == ChainFamily.BITCOIN) {
        AccountChoice segwit = AccountChoice.defaults().withAddressType("segwit");
        world.bitcoin.fund(
            bridge.pair(family, segwit, false, Listener.SILENT).get(0).address(), 5_000_000);
      } else {
        bridge.pair(family, AccountChoice.defaults(), false, Listener.SILENT);
      }
      Prepared swap = bridge.chainflip().prepareSwap(request).first().prepared();
      run.predict(Screens.of(swap.review()));

      SignResult signed = bridge.handles().sign(swap.handle(), true, Listener.SILENT);

      assertThat(swap.review().mode())
          .isEqualTo(family == ChainFamily.BITCOIN ? Mode.CLEAR : Mode.BLIND);
      run.result("signed", signed.signedTransaction().orElseThrow());
    }
  }
}
