package dev.signbridge.speculos.eth;

import static dev.signbridge.speculos.eth.TypedDataScenarios.BLIND;
import static dev.signbridge.speculos.eth.TypedDataScenarios.RAW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.ledger.eth.EthereumApp;
import dev.signbridge.ledger.eth.typed.TypedData;
import dev.signbridge.ledger.eth.typed.TypedDataPlan;
import dev.signbridge.speculos.harness.Emulators;
import dev.signbridge.speculos.harness.Runs;
import dev.signbridge.speculos.harness.ScreenDriver;
import dev.signbridge.testsupport.Needs;
import dev.signbridge.testsupport.TypedJson;
import java.util.Collections;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What only the firmware can show: its faults, and cases whose recordings would be very long. */
class TypedDataFirmwareTest {
  @Test
  void theLargestRequestsThatGoInFullFitTheMemory() {
    signLargest(TypedDataScenarios::array, RAW);
    signLargest(
        count ->
            TypedJson.of(
                "M(string[] s)",
                "{'s':%s}".formatted(Collections.nCopies(count, "'" + "i".repeat(379) + "'"))),
        RAW);
    signLargest(
        count ->
            TypedJson.of(
                IntStream.range(0, count)
                        .mapToObj(i -> "T%d[] member%d".formatted(i, i))
                        .collect(Collectors.joining(",", "M(", ")"))
                    + IntStream.range(0, count)
                        .mapToObj("T%d(uint8 first,bool second)"::formatted)
                        .collect(Collectors.joining()),
                IntStream.range(0, count)
                    .mapToObj("'member%d':[{'first':1,'second':true}]"::formatted)
                    .collect(Collectors.joining(",", "{", "}"))),
        BLIND);
  }

  @Test
  void theLongestValueGoesInFull() {
    String json = TypedDataScenarios.string(65_535);
    assertThat(TypedDataPlan.of(TypedData.parse(json), BLIND, false).isByHash()).isFalse();
    Runs.live(TypedDataScenarios.signing("longest", json, BLIND));
  }

  /** Sends the commands in full although the plan would not, as older hosts do. */
  @Test
  void aWrongHashOnTheDeviceYieldsNoSignature() {
    Needs.fullRun();
    TypedDataScenarios.misHashed()
        .forEach(
            (name, json) ->
                Emulators.run(
                    TypedDataUi.INSTANCE,
                    BLIND,
                    false,
                    speculos -> {
                      ScreenDriver person = ScreenDriver.approving(speculos);
                      try (person;
                          DeviceSession session = DeviceSession.open(speculos.device())) {
                        assertThatThrownBy(
                                () ->
                                    EthereumApp.open(session)
                                        .typedData()
                                        .sign(
                                            EthereumApp.accountPath(0),
                                            Samples.SENDER,
                                            dev.signbridge.ledger.eth.typed.ForcedPlan.inFull(
                                                TypedData.parse(json))),
                                name)
                            .hasMessageContaining("The signature was discarded");
                      }
                    }));
  }

  private static void signLargest(IntFunction<String> request, Set<AppSetting> settings) {
    int count = 1;
    while (!TypedDataPlan.of(TypedData.parse(request.apply(count + 1)), settings, false)
        .isByHash()) {
      count++;
    }
    assertThat(count).isGreaterThan(20);
    Runs.live(TypedDataScenarios.signing("largest of " + count, request.apply(count), settings));
  }
}
