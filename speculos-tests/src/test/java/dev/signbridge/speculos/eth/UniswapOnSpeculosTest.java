package dev.signbridge.speculos.eth;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.screen.DeviceField;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.evm.PreparedEvm;
import dev.signbridge.bridge.handles.SendRequest;
import dev.signbridge.bridge.uniswap.PreparedRebalance;
import dev.signbridge.bridge.uniswap.RebalanceRequest;
import dev.signbridge.speculos.harness.Emulators;
import dev.signbridge.speculos.harness.ScreenDriver;
import dev.signbridge.speculos.harness.Screens;
import dev.signbridge.speculos.harness.Speculos;
import dev.signbridge.testsupport.Anvil;
import dev.signbridge.testsupport.UniswapV3;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A rebalance on Uniswap's real contracts, signed by Ledger's real app. */
class UniswapOnSpeculosTest {
  private static final String ME = TestSeed.FIRST_EVM_ADDRESS;

  @TempDir Path home;

  @Test
  void showsOurHashAndMintsThePredictedPosition() {
    Emulators.run(
        EthereumUi.INSTANCE,
        Set.of(AppSetting.BLIND_SIGNING),
        false,
        speculos -> {
          try (Anvil anvil = Anvil.start(1)) {
            rebalance(speculos, anvil);
          }
        });
  }

  private void rebalance(Speculos speculos, Anvil anvil) {
    UniswapV3 uniswap = new UniswapV3(anvil);
    anvil.setBalance(ME, BigInteger.TEN.pow(19));
    String tokenId = uniswap.mint(ME, -600, 600, 1_000_000_000);
    uniswap.sell(uniswap.usdc, 20_000_000_000L);
    SignBridge bridge =
        SignBridge.builder(speculos.device())
            .home(home)
            .environment(Map.of("ETHEREUM_RPC_URL", anvil.url().toString()))
            .build();
    bridge.pair(ChainFamily.EVM, AccountChoice.defaults(), false, Listener.SILENT);
    PreparedRebalance prepared =
        bridge.uniswap().prepareRebalance(new RebalanceRequest(tokenId, -1200, 900));

    List<Screens> shown = new ArrayList<>();
    for (PreparedEvm step : prepared.steps()) {
      try (ScreenDriver person = ScreenDriver.approving(speculos)) {
        bridge
            .handles()
            .send(
                new SendRequest(step.prepared().handle(), true).acceptRisk(true), Listener.SILENT);
        shown.add(person.screens());
      }
      anvil.call("evm_mine");
    }

    assertThat(shown)
        .hasSize(3)
        .isEqualTo(
            prepared.steps().stream().map(step -> Screens.of(step.prepared().review())).toList());
    assertThat(shown.get(2).fields())
        .contains(new DeviceField("Txhash", prepared.steps().get(2).preSignHash()));
    assertThat(uniswap.position(uniswap.newest(ME)))
        .isEqualTo(new UniswapV3.Position(-1200, 900, prepared.newLiquidity()));
    assertThat(prepared.tokens())
        .extracting(PreparedRebalance.Flow::staysInWallet)
        .containsExactly(uniswap.usdc.balance(ME), uniswap.usdt.balance(ME));
  }
}
