package dev.signbridge.speculos.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.internal.Json;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.speculos.harness.ScreenDriver;
import dev.signbridge.speculos.harness.Speculos;
import dev.signbridge.testsupport.FirmwareVectors;
import dev.signbridge.testsupport.NodeScript;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Whole commands that sign the same PSBT, from the start of the process to its end. */
final class SignRows {
  private SignRows() {}

  static void measure(Bench bench, Consumer<Row> table) throws Exception {
    race(bench, table, "10 segwit inputs, parents of 20 inputs", 3, 1.0);
    race(bench, table, "100 segwit inputs, parents of 2 inputs", 1, 0.8);
  }

  private static void race(Bench bench, Consumer<Row> table, String name, int rounds, double limit)
      throws Exception {
    JsonNode vector = FirmwareVectors.named("bitcoin-load", name);
    String unsigned = vector.get("unsigned").asText();
    Path home = bench.newFolder();
    Path file = Files.writeString(home.resolve("unsigned.psbt"), unsigned);
    Speculos speculos = bench.speculos();
    String device = speculos.device().name();
    ProcessBuilder ours =
        bench.signbridge(home, "sign", file.toString(), "--json", "--device", device);
    ProcessBuilder hwi = bench.hwi("-t", "ledger", "-d", device, "signtx", unsigned);
    Map<String, Object> step =
        Map.of(
            "port",
            speculos.device().port(),
            "call",
            "bitcoin",
            "account",
            vector.get("account"),
            "unsigned",
            unsigned);
    int inputs = Psbt.parseBase64(unsigned).inputs().size();

    double[] millis =
        Race.medianMillis(
            rounds,
            approved(
                bench,
                () -> assertThat(Json.parse(bench.output(ours)).has("signedTransaction")).isTrue()),
            approved(
                bench,
                () ->
                    assertThat(Json.parse(bench.output(hwi)).path("signed").asBoolean()).isTrue()),
            approved(
                bench,
                () ->
                    assertThat(NodeScript.run("ledger-clients.cjs", List.of(step)).at("/0/result"))
                        .hasSize(inputs)));
    String measure = "Whole `sign`, %d inputs".formatted(inputs);
    table.accept(Row.atMost(measure, "ms", millis[0], "HWI", millis[1], limit));
    table.accept(Row.beside(measure, "ms", millis[0], "`ledger-bitcoin`", millis[2]));
  }

  /**
   * Each run ends at the home screen, so that none pays for the status screen of the one before.
   */
  static Race.Rival approved(Bench bench, Race.Rival signing) {
    return () -> {
      try (ScreenDriver person = ScreenDriver.approving(bench.speculos())) {
        signing.run();
        assertThat(person.pages()).isNotEmpty();
      }
      bench.speculos().awaitHome();
    };
  }
}
