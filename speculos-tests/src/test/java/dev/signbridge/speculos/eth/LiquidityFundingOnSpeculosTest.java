package dev.signbridge.speculos.eth;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.screen.DeviceField;
import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.Prepared;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.chainfliplp.DepositRequest;
import dev.signbridge.bridge.chainfliplp.FundingRequest;
import dev.signbridge.bridge.evm.PreparedEvm;
import dev.signbridge.bridge.handles.SendRequest;
import dev.signbridge.speculos.harness.Emulators;
import dev.signbridge.speculos.harness.ScreenDriver;
import dev.signbridge.speculos.harness.Screens;
import dev.signbridge.speculos.harness.Speculos;
import dev.signbridge.testsupport.Anvil;
import dev.signbridge.testsupport.ChainflipLpStandIn;
import dev.signbridge.testsupport.ChainflipStandIn;
import dev.signbridge.testsupport.TestGateway;
import dev.signbridge.testsupport.TestToken;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A deposit into a Chainflip liquidity account and its FLIP funding, signed by Ledger's real app.
 */
class LiquidityFundingOnSpeculosTest {
  private static final String ME = TestSeed.FIRST_EVM_ADDRESS;
  private static final String ACCOUNT = ChainflipLpStandIn.ACCOUNT;
  private static final String CHANNEL = "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed";
  private static final long SIX_FLIP = 6_000_000_000_000_000_000L;

  @TempDir Path home;

  @Test
  void showsEachStepAsPredicted() {
    Emulators.run(
        EthereumUi.INSTANCE,
        Set.of(AppSetting.BLIND_SIGNING),
        false,
        speculos -> {
          try (Anvil anvil = Anvil.start(1);
              ChainflipStandIn node = new ChainflipStandIn()) {
            node.environment("/funding/minimum_funding_amount", "0x1")
                .liquidityChannel(ACCOUNT, ACCOUNT, "Ethereum.USDC", CHANNEL.substring(2), 8_000);
            depositAndFund(speculos, anvil, node);
          }
        });
  }

  private void depositAndFund(Speculos speculos, Anvil anvil, ChainflipStandIn node) {
    anvil.setBalance(ME, BigInteger.TEN.pow(18));
    TestToken usdc = TestToken.usdc(anvil).setBalance(ME, 50_000_000);
    TestGateway gateway = new TestGateway(anvil, SIX_FLIP);
    gateway.flip().setBalance(ME, SIX_FLIP);
    SignBridge bridge =
        SignBridge.builder(speculos.device())
            .home(home)
            .environment(
                Map.of(
                    "ETHEREUM_RPC_URL", anvil.url().toString(),
                    "CHAINFLIP_RPC_URL", node.url().toString(),
                    "CHAINFLIP_LP_ACCOUNT", ACCOUNT))
            .build();
    bridge.pair(ChainFamily.EVM, AccountChoice.defaults(), false, Listener.SILENT);
    PreparedEvm approval = bridge.chainflipLp().prepareFunding(new FundingRequest("6"));
    Prepared deposit =
        bridge.chainflipLp().prepareDeposit(new DepositRequest("ethereum.USDC", "50")).prepared();
    // The deposit comes last, since the app would show FLIP with the ticker of an earlier token.
    List<Prepared> steps =
        List.of(approval.prepared(), approval.next().orElseThrow().prepared(), deposit);

    for (Prepared step : steps) {
      try (ScreenDriver person = ScreenDriver.approving(speculos)) {
        bridge
            .handles()
            .send(new SendRequest(step.handle(), true).acceptRisk(true), Listener.SILENT);
        assertThat(person.screens()).isEqualTo(Screens.of(step.review()));
      }
      anvil.call("evm_mine");
    }

    assertThat(steps)
        .extracting(step -> step.review().mode())
        .containsExactly(Mode.OPAQUE, Mode.BLIND, Mode.CLEAR);
    assertThat(deposit.review().deviceFields()).extracting(DeviceField::value).contains(CHANNEL);
    assertThat(usdc.balance(CHANNEL)).isEqualTo(50_000_000);
    assertThat(gateway.funded(ACCOUNT)).isEqualTo(SIX_FLIP);
  }
}
