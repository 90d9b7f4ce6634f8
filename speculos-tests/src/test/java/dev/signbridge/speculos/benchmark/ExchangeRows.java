package dev.signbridge.speculos.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.apdu.SpeculosDevice;
import dev.signbridge.base.internal.Json;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.TransactionFile;
import dev.signbridge.testsupport.FirmwareVectors;
import dev.signbridge.testsupport.NodeScript;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The exchanges that each client's signing command takes on the Bitcoin app. */
final class ExchangeRows {
  private ExchangeRows() {}

  static void measure(Bench bench, Consumer<Row> table) throws Exception {
    try (CountingRelay relay = new CountingRelay(bench.speculos().device())) {
      for (JsonNode vector : FirmwareVectors.cases("bitcoin-load")) {
        compare(bench, table, relay, vector);
      }
    }
  }

  private static void compare(
      Bench bench, Consumer<Row> table, CountingRelay relay, JsonNode vector) throws Exception {
    String unsigned = vector.get("unsigned").asText();
    SpeculosDevice device = relay.device();
    SignBridge bridge =
        SignBridge.builder(device).home(bench.newFolder()).environment(Map.of()).build();
    ProcessBuilder hwi = bench.hwi("-t", "ledger", "-d", device.name(), "signtx", unsigned);
    Map<String, Object> step =
        Map.of(
            "port",
            device.port(),
            "call",
            "bitcoin",
            "account",
            vector.get("account"),
            "unsigned",
            unsigned);
    String measure = "Exchanges, " + vector.get("name").asText();

    int ours =
        count(
            bench,
            relay,
            () ->
                assertThat(
                        bridge
                            .sign(
                                TransactionFile.of(unsigned),
                                SignOptions.defaults(),
                                Listener.SILENT)
                            .signedTransaction())
                    .isPresent());
    int hwis =
        count(
            bench,
            relay,
            () -> assertThat(Json.parse(bench.output(hwi)).path("signed").asBoolean()).isTrue());
    table.accept(Row.fewer(measure, "", ours, "HWI", hwis));
    int ledgers =
        count(
            bench,
            relay,
            () ->
                assertThat(NodeScript.run("ledger-clients.cjs", List.of(step)).at("/0/result"))
                    .isNotEmpty());
    table.accept(Row.fewer(measure, "", ours, "`ledger-bitcoin`", ledgers));
  }

  private static int count(Bench bench, CountingRelay relay, Race.Rival signing) throws Exception {
    SignRows.approved(bench, signing).run();
    return relay.take();
  }
}
