package dev.signbridge.speculos.bitcoin;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.ledger.btc.InputSignature;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.speculos.harness.Run;
import dev.signbridge.speculos.harness.Scenario;
import dev.signbridge.speculos.harness.ScenarioSuite;
import dev.signbridge.speculos.harness.Screens;
import dev.signbridge.testsupport.FirmwareVectors;
import java.util.List;

/** The cases that were recorded with Ledger's own client. */
class BitcoinVectorScenariosTest extends ScenarioSuite {
  @Override
  protected List<Scenario> scenarios() {
    return FirmwareVectors.cases("bitcoin").stream()
        .map(v -> Scenario.of(BitcoinUi.MAINNET, v.get("name").asText(), run -> sign(run, v)))
        .toList();
  }

  private static void sign(Run run, JsonNode vector) {
    Psbt unsigned = Psbt.parseBase64(vector.get("unsigned").asText());
    SignResult result = Outcomes.sign(run, unsigned);

    assertThat(Screens.of(result.review())).isEqualTo(Screens.of(vector));
    assertThat(result.txid().orElse("")).isEqualTo(vector.path("txid").asText());
    assertThat(run.exchanges().size()).isLessThan(vector.get("exchanges").asInt());
    List<InputSignature> signatures =
        Psbt.parseBase64(result.psbt().orElseThrow()).inputs().stream()
            .flatMap(input -> InputSignature.allOf(input).stream())
            .toList();
    assertThat(signatures.stream().map(signature -> signature.publicKey().toHex()))
        .isEqualTo(vector.get("signatures").findValuesAsText("pubkey"));
    if (!vector.get("account").asText().startsWith("m/86'")) {
      assertThat(signatures.stream().map(signature -> signature.signature().toHex()))
          .isEqualTo(vector.get("signatures").findValuesAsText("signature"));
      assertThat(result.signedTransaction().orElse("")).isEqualTo(vector.path("signed").asText());
    }
  }
}
