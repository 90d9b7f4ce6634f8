package dev.signbridge.speculos.eth;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.Transport;
import dev.signbridge.base.Bytes;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.speculos.harness.Run;
import dev.signbridge.speculos.harness.Scenario;
import dev.signbridge.speculos.harness.Screens;
import dev.signbridge.testsupport.FirmwareVectors;
import java.util.List;
import java.util.function.Consumer;

/** The cases that were recorded with Ledger's own client. */
final class VectorScenarios {
  private VectorScenarios() {}

  static List<Scenario> all() {
    return FirmwareVectors.cases("ethereum").stream().map(VectorScenarios::scenario).toList();
  }

  private static Scenario scenario(JsonNode vector) {
    String name = vector.get("name").asText();
    boolean withheld = name.contains("without a descriptor");
    Scenario scenario =
        Scenario.of(
            EthereumUi.INSTANCE,
            name,
            run -> (withheld ? replayCommands(vector) : sign(vector)).accept(run));
    if (!vector.at("/settings/blindSigning").asBoolean()) {
      return scenario;
    }
    // An earlier token's screens would reappear for one that has no descriptor.
    Scenario blind = scenario.with(AppSetting.BLIND_SIGNING);
    return name.contains("descriptor") ? blind.onFreshEmulator() : blind;
  }

  private static Consumer<Run> sign(JsonNode vector) {
    return run -> {
      SignResult result = run.sign(vector.get("unsigned").asText());

      assertThat(result.signedTransaction()).contains(vector.get("signed").asText());
      assertThat(result.txid()).contains(vector.get("txid").asText());
      assertThat(result.review().signingHash()).contains(vector.get("signingHash").asText());
      assertThat(Screens.of(result.review())).isEqualTo(Screens.of(vector));
      assertThat(run.exchanges())
          .map(exchange -> exchange.command().toHex())
          .endsWith(commands(vector).toArray(String[]::new));
    };
  }

  /** SignBridge always sends USDC's descriptor, so only the recorded commands can withhold it. */
  private static Consumer<Run> replayCommands(JsonNode vector) {
    return run -> {
      try (Transport transport = run.device().connect()) {
        for (JsonNode exchange : vector.get("transcript")) {
          Bytes reply = transport.exchange(Bytes.parseHex(exchange.get(0).asText()));
          assertThat(reply.toHex()).isEqualTo(exchange.get(1).asText());
        }
      }
      run.predict(Screens.of(vector));
    };
  }

  private static List<String> commands(JsonNode vector) {
    return vector
        .get("transcript")
        .valueStream()
        .map(exchange -> exchange.get(0).asText())
        .toList();
  }
}
