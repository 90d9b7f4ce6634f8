package dev.signbridge.speculos.bitcoin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.apdu.screen.DeviceField;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.Prepared;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.handles.SendRequest;
import dev.signbridge.bridge.lifi.BitcoinSwapRequest;
import dev.signbridge.speculos.harness.Emulators;
import dev.signbridge.speculos.harness.ScreenDriver;
import dev.signbridge.speculos.harness.Screens;
import dev.signbridge.testsupport.ChainflipStandIn;
import dev.signbridge.testsupport.CoreInterpreter;
import dev.signbridge.testsupport.EsploraStandIn;
import dev.signbridge.testsupport.LifiDeposit;
import dev.signbridge.testsupport.LifiStandIn;
import dev.signbridge.testsupport.ThorNodeStandIn;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BitcoinSwapOnSpeculosTest {
  private static final String RECEIVER = "0xd8dA6BF26964aF9D7eEd9e03E53415D37aA96045";
  private static final String VAULT =
      "bc1plxa9q77gz9r33g8pd4c2ygzezchjffuedtzdrkclyceseyw8v80qasmquf";
  private static final long WEI = 350_000_000_000_000_000L;

  @TempDir Path home;

  @Test
  void theAppShowsEveryOutputOfASwapAsPredicted() {
    Emulators.run(
        BitcoinUi.MAINNET,
        Set.of(),
        false,
        speculos -> {
          try (EsploraStandIn chain = new EsploraStandIn().judgeWith(new CoreInterpreter());
              LifiStandIn lifi = new LifiStandIn();
              ThorNodeStandIn thorchain = new ThorNodeStandIn();
              ChainflipStandIn chainflip =
                  new ChainflipStandIn().bitcoinVault(ChainflipStandIn.BROKER, VAULT)) {
            SignBridge bridge =
                SignBridge.builder(speculos.device())
                    .home(home)
                    .environment(
                        Map.of(
                            "BITCOIN_INDEXER_URL", chain.url().toString(),
                            "LIFI_API_URL", lifi.url().toString(),
                            "THORCHAIN_API_URL", thorchain.url().toString(),
                            "CHAINFLIP_RPC_URL", chainflip.url().toString()))
                    .build();
            String source =
                bridge
                    .pair(
                        ChainFamily.BITCOIN,
                        AccountChoice.defaults().withAddressType("segwit"),
                        false,
                        Listener.SILENT)
                    .get(0)
                    .address();
            String memo = LifiDeposit.chainflipMemo(1, RECEIVER.substring(2), WEI, 2);
            LifiDeposit quoted =
                new LifiDeposit(source, chain.fund(source, 5_000_000), 5_000_000, VAULT, memo);
            lifi.offer(quoted.offer("chainflip", WEI));
            Prepared swap =
                bridge
                    .lifi()
                    .prepareBitcoinSwap(
                        new BitcoinSwapRequest(source, "ethereum", "native", RECEIVER, "0.01"))
                    .prepared();

            try (ScreenDriver person = ScreenDriver.approving(speculos)) {
              bridge.handles().send(new SendRequest(swap.handle(), true), Listener.SILENT);
              assertThat(person.screens())
                  .as("the pages %s", person.pages())
                  .isEqualTo(Screens.of(swap.review()));
            }
            assertThat(swap.review().deviceFields())
                .extracting(DeviceField::value)
                .contains(VAULT, source, LifiDeposit.FEE_ADDRESS);
            assertThat(chain.mempool()).containsExactly(quoted.unsignedTxid());
          }
        });
  }
}
