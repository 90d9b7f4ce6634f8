package dev.signbridge.speculos.tron;

import static dev.signbridge.speculos.tron.TronSteps.assertFails;
import static dev.signbridge.speculos.tron.TronSteps.scenario;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.ledger.tron.SigningPlan;
import dev.signbridge.ledger.tron.TronApp;
import dev.signbridge.ledger.tron.TronTransaction;
import dev.signbridge.speculos.harness.Run;
import dev.signbridge.speculos.harness.Scenario;
import dev.signbridge.speculos.harness.ScenarioSuite;
import dev.signbridge.speculos.harness.Screens;
import dev.signbridge.testsupport.FirmwareVectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** The cases that were recorded with Ledger's own client. */
class TronVectorsTest extends ScenarioSuite {
  @Override
  protected List<Scenario> scenarios() {
    return FirmwareVectors.cases("tron").stream()
        .map(
            vector ->
                scenario(vector.get("name").asText(), run -> play(run, vector))
                    .with(settings(vector)))
        .toList();
  }

  private static Set<AppSetting> settings(JsonNode vector) {
    return Arrays.stream(AppSetting.values())
        .filter(setting -> vector.get("settings").path(setting.id()).asBoolean())
        .collect(toSet());
  }

  private static void play(Run run, JsonNode vector) {
    String raw = vector.get("unsigned").asText();
    if (vector.has("signature")) {
      SignResult result = run.sign(raw);
      run.result("signature", result.signature().orElseThrow());
      assertThat(result.signature()).contains(vector.get("signature").asText());
      assertThat(result.txid()).contains(vector.get("txid").asText());
      assertThat(Screens.of(result.review())).isEqualTo(Screens.of(vector));
    } else {
      assertFails(ErrorCode.SETTING_OFF, () -> run.sign(raw));
      assertThat(signingExchanges(run)).isEmpty();
      assertFails(ErrorCode.SETTING_OFF, () -> signWithoutAskingForSettings(run, raw));
    }
    List<String> transcript = new ArrayList<>();
    vector
        .get("transcript")
        .forEach(pair -> transcript.add(pair.get(0).asText() + " " + pair.get(1).asText()));
    assertThat(signingExchanges(run)).isEqualTo(transcript);
  }

  private static void signWithoutAskingForSettings(Run run, String raw) {
    TronTransaction transaction = TronTransaction.parse(Bytes.parseHex(raw));
    try (DeviceSession session = DeviceSession.open(run.device())) {
      TronApp.open(session)
          .sign(
              TronApp.accountPath(0),
              SigningPlan.of(transaction, transaction.contract().owner(), Set.of()));
    }
  }

  private static List<String> signingExchanges(Run run) {
    return run.exchanges().stream()
        .map(e -> e.command() + " " + e.reply())
        .filter(line -> line.matches("e00[45].*"))
        .toList();
  }
}
