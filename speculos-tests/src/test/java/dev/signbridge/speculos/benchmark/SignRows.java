package dev.signbridge.speculos.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.internal.Json;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.speculos.harness.ScreenDriver;
import dev.signbridge.testsupport.FirmwareVectors;
import dev.signbridge.testsupport.NodeScript;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Whole commands that sign the same PSBT. The emulator is slow, so the same runs give both their
 * times and their exchanges.
 */
final class SignRows {
  /**
   * {@code limit} is how much of HWI's time ours may take. Ledger's client sits out a long case.
   */
  private record Case(String name, String inputs, int rounds, double limit, boolean isLong) {}

  private static final List<Case> CASES =
      List.of(
          new Case("10 segwit inputs, parents of 20 inputs", "10 segwit inputs", 3, 1.0, false),
          new Case("10 taproot inputs, parents of 20 inputs", "10 taproot inputs", 1, 1.0, false),
          new Case("100 segwit inputs, parents of 2 inputs", "100 segwit inputs", 1, 0.8, true));
  private static final String HWI = "HWI";
  private static final String LEDGER = "`ledger-bitcoin`";

  private final Bench bench;
  private final CountingRelay relay;

  private SignRows(Bench bench, CountingRelay relay) {
    this.bench = bench;
    this.relay = relay;
  }

  static void measure(Bench bench, Consumer<Row> table) throws Exception {
    try (CountingRelay relay = new CountingRelay(bench.speculos().device())) {
      for (Case load : CASES) {
        new SignRows(bench, relay).race(load, table);
      }
    }
  }

  private void race(Case load, Consumer<Row> table) throws Exception {
    JsonNode vector = FirmwareVectors.named("bitcoin-load", load.name());
    Client ours = new Client(signbridge(vector));
    Client hwi = new Client(hwi(vector));
    Client ledgers = new Client(ledgerBitcoin(vector));
    List<Race.Time> times =
        load.isLong()
            ? Race.medians(load.rounds(), ours, hwi)
            : Race.medians(load.rounds(), ours, hwi, ledgers);

    String exchanges = "Exchanges, " + load.inputs();
    table.accept(Row.fewer(exchanges, "", ours.exchanges, HWI, hwi.exchanges));
    int recorded = vector.at("/exchanges/ledger-bitcoin").asInt();
    table.accept(
        load.isLong()
            ? Row.fewer(exchanges, "", ours.exchanges, LEDGER + ", as recorded", recorded)
            : Row.fewer(exchanges, "", ours.exchanges, LEDGER, ledgers.exchanges));
    String whole = "Whole `sign`, " + load.inputs();
    Race.Time time = times.get(0);
    table.accept(
        Row.atMost(whole, "ms", time.elapsed(), HWI, times.get(1).elapsed(), load.limit()));
    table.accept(
        Row.beside(
            "The same, processor time", "ms", time.processor(), HWI, times.get(1).processor()));
    if (!load.isLong()) {
      table.accept(Row.beside(whole, "ms", time.elapsed(), LEDGER, times.get(2).elapsed()));
    }
  }

  private Race.Rival signbridge(JsonNode vector) throws IOException {
    Path home = bench.newFolder();
    Path file = Files.writeString(home.resolve("unsigned.psbt"), vector.get("unsigned").asText());
    ProcessBuilder sign =
        bench.signbridge(
            home, "sign", file.toString(), "--json", "--device", relay.device().name());
    return () -> assertThat(Json.parse(bench.output(sign)).has("signedTransaction")).isTrue();
  }

  private Race.Rival hwi(JsonNode vector) {
    ProcessBuilder sign =
        bench.hwi(
            "-t", "ledger", "-d", relay.device().name(), "signtx", vector.get("unsigned").asText());
    return () -> assertThat(Json.parse(bench.output(sign)).path("signed").asBoolean()).isTrue();
  }

  private Race.Rival ledgerBitcoin(JsonNode vector) {
    String unsigned = vector.get("unsigned").asText();
    int inputs = Psbt.parseBase64(unsigned).inputs().size();
    Map<String, Object> step =
        Map.of(
            "port",
            relay.device().port(),
            "call",
            "bitcoin",
            "account",
            vector.get("account"),
            "unsigned",
            unsigned);
    return () ->
        assertThat(NodeScript.run("ledger-clients.cjs", List.of(step)).at("/0/result"))
            .hasSize(inputs);
  }

  /**
   * Each run ends at the home screen, so that none pays for the status screen of the one before.
   */
  private final class Client implements Race.Rival {
    private final Race.Rival signing;
    private int exchanges;

    Client(Race.Rival signing) {
      this.signing = signing;
    }

    @Override
    public void run() throws Exception {
      try (ScreenDriver person = ScreenDriver.approving(bench.speculos())) {
        signing.run();
        assertThat(person.pages()).isNotEmpty();
      }
      bench.speculos().awaitHome();
      exchanges = relay.take();
    }
  }
}
