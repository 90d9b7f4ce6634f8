package dev.signbridge.speculos.eth;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.evm.PreparedEvm;
import dev.signbridge.bridge.handles.SendRequest;
import dev.signbridge.bridge.lifi.SwapRequest;
import dev.signbridge.speculos.harness.Emulators;
import dev.signbridge.speculos.harness.ScreenDriver;
import dev.signbridge.speculos.harness.Screens;
import dev.signbridge.speculos.harness.Speculos;
import dev.signbridge.testsupport.Anvil;
import dev.signbridge.testsupport.LifiCall;
import dev.signbridge.testsupport.LifiStandIn;
import dev.signbridge.testsupport.TestDiamond;
import dev.signbridge.testsupport.TestToken;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LifiSwapTest {
  private static final String ME = TestSeed.FIRST_EVM_ADDRESS;

  @TempDir Path home;

  @Test
  void anApprovalAndItsSwap_showThePredictedScreensAndAreMined() {
    Emulators.run(EthereumUi.INSTANCE, Set.of(AppSetting.BLIND_SIGNING), false, this::swap);
  }

  private void swap(Speculos speculos) {
    try (Anvil anvil = Anvil.start(1);
        LifiStandIn lifi = new LifiStandIn()) {
      LifiCall call = LifiCall.swap(ME);
      lifi.token(TestToken.USDC, "USDC", 6, "1")
          .token(TestToken.USDT, "USDT", 6, "1")
          .offer(call.offer());
      TestDiamond.swapping(anvil, call, call.minimum);
      anvil.setBalance(ME, BigInteger.TEN.pow(18));
      TestToken.usdc(anvil).setBalance(ME, call.amount);
      TestToken usdt = TestToken.usdt(anvil).setBalance(LifiCall.DIAMOND, call.minimum);
      SignBridge bridge =
          SignBridge.builder(speculos.device())
              .home(home)
              .environment(
                  Map.of(
                      "ETHEREUM_RPC_URL",
                      anvil.url().toString(),
                      "LIFI_API_URL",
                      lifi.url().toString()))
              .build();
      bridge.pair(ChainFamily.EVM, AccountChoice.defaults(), false, Listener.SILENT);

      List<PreparedEvm> steps =
          bridge
              .lifi()
              .prepareSwap(new SwapRequest("ethereum", "ethereum", "USDC", "USDT", "1000"))
              .steps();
      assertThat(steps)
          .extracting(step -> step.prepared().review().mode())
          .containsExactly(Mode.CLEAR, Mode.BLIND);
      for (PreparedEvm step : steps) {
        try (ScreenDriver person = ScreenDriver.approving(speculos)) {
          bridge
              .handles()
              .send(
                  new SendRequest(step.prepared().handle(), true).acceptRisk(true),
                  Listener.SILENT);
          assertThat(person.screens()).isEqualTo(Screens.of(step.prepared().review()));
        }
        anvil.call("evm_mine");
      }
      assertThat(usdt.balance(ME)).isEqualTo(call.minimum);
    }
  }
}
