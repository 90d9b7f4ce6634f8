package dev.signbridge.speculos.eth;

import static dev.signbridge.speculos.eth.Samples.FIRST;
import static dev.signbridge.speculos.eth.Samples.SENDER;
import static dev.signbridge.speculos.eth.Samples.usdc;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.apdu.screen.DeviceField;
import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.eth.EthereumApp;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.speculos.harness.Emulators;
import dev.signbridge.speculos.harness.ScreenDriver;
import dev.signbridge.speculos.harness.Screens;
import dev.signbridge.speculos.harness.Speculos;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Facts of the firmware that the review and the docs state, and that no recording would hold. */
class EthereumFirmwareTest {
  private static final Set<AppSetting> BLIND = Set.of(AppSetting.BLIND_SIGNING);
  private static final EvmTransaction UNKNOWN_TOKEN = usdc(Bytes.EMPTY).to(SENDER).build();

  @Test
  void showsAnUnknownTokenWithTheTickerOfAnEarlierOne() {
    Emulators.run(
        EthereumUi.INSTANCE,
        BLIND,
        false,
        speculos -> {
          pages(speculos, usdc(Bytes.EMPTY).build());
          assertThat(pages(speculos, UNKNOWN_TOKEN)).contains(List.of("Send", "12.5 USDC"));
        });
  }

  @Test
  void debugContractsShowsTheHashOfAnUnknownTokensTransfer() {
    try (Speculos speculos = Speculos.start(EthereumUi.INSTANCE, BLIND)) {
      EthereumUi.INSTANCE.toggle(speculos, List.of("Debug contracts"));
      assertThat(Screens.read(EthereumUi.INSTANCE, pages(speculos, UNKNOWN_TOKEN)).fields())
          .contains(new DeviceField("Txhash", "0x" + UNKNOWN_TOKEN.signingHash()));
    }
  }

  private static List<List<String>> pages(Speculos speculos, EvmTransaction transaction) {
    try (ScreenDriver driver = ScreenDriver.approving(speculos);
        DeviceSession session = DeviceSession.open(speculos.device())) {
      EthereumApp.open(session).sign(FIRST, SENDER, transaction);
      return driver.pages();
    }
  }
}
