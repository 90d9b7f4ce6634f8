package dev.signbridge.speculos.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.bitcoin.BitcoinSendRequest;
import dev.signbridge.bridge.bitcoin.PreparedBitcoin;
import dev.signbridge.bridge.handles.SendRequest;
import dev.signbridge.bridge.handles.StatusRequest;
import dev.signbridge.testsupport.EsploraStandIn;
import dev.signbridge.virtual.VirtualLedger;
import java.io.BufferedReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Whole commands in a home with 100,000 handles, and in one with ten. */
final class HandleCountRows {
  /** The P2WPKH example of BIP 173. */
  static final String STRANGER = "bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4";

  private static final int MANY = 100_000;
  private static final int FEW = 10;
  private static final int ROUNDS = 3;

  /** Copies the one payment, each with its request, outflow and recipient, an hour apart. */
  private static final String MULTIPLY =
      """
      CREATE TEMP TABLE copy AS
        WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i + 1 < %d)
        SELECT i, printf('%%08x-0000-4000-8000-000000000000', i) AS name, i * 3600000 AS age FROM n;
      INSERT INTO handle (number, id, tool, account, network, description, unsigned, by_hash, claims, review, payment,
          created_at, expires_at, state, signed, txid, psbt, broadcasts, accepted, kind)
        SELECT -i, name, tool, account, network, description, unsigned, by_hash, claims, review, name,
          created_at - age, expires_at - age, state, signed, printf('%%064x', i), psbt, broadcasts, accepted, kind
        FROM copy, handle;
      INSERT INTO request (number, id, handle, front_end, caller, description, review, test_seed, asked_at, state, ended_at)
        SELECT -i, 'request ' || name, name, front_end, caller, description, review, test_seed, asked_at - age, state, ended_at - age
        FROM copy, request;
      INSERT INTO outflow SELECT name, name, test_seed, asset, amount, signed_at - age, boot, uptime - age FROM copy, outflow;
      INSERT INTO recipient SELECT name, name FROM copy;
      """;

  /** A home, with the handle and the PSBT of the payment that fills it. */
  private record Filled(Path home, String handle, Path psbt) {}

  @FunctionalInterface
  private interface Task {
    void runIn(Filled filled) throws Exception;
  }

  private final Bench bench;
  private final EsploraStandIn chain;

  private HandleCountRows(Bench bench, EsploraStandIn chain) {
    this.bench = bench;
    this.chain = chain;
  }

  static void measure(Bench bench, Consumer<Row> table) throws Exception {
    try (EsploraStandIn chain = new EsploraStandIn()) {
      new HandleCountRows(bench, chain).compare(table);
    }
  }

  private void compare(Consumer<Row> table) throws Exception {
    Filled many = fill(MANY);
    Filled few = fill(FEW);
    Map<String, Task> tasks = new LinkedHashMap<>();
    tasks.put("`history`", home -> run(home, "history", "--limit", "10"));
    tasks.put(
        "`history --state`", home -> run(home, "history", "--limit", "10", "--state", "confirmed"));
    tasks.put("`status`", home -> run(home, "status"));
    tasks.put("`status HANDLE`", home -> run(home, "status", home.handle()));
    tasks.put("`review HANDLE`", home -> run(home, "review", home.handle()));
    tasks.put("`doctor`", home -> run(home, "doctor"));
    tasks.put("`watch`, until it is ready", this::watch);
    tasks.put("`sign` under a daily limit", home -> run(home, "sign", home.psbt().toString()));
    tasks.put("`prepare` and `send`", this::pay);
    for (Map.Entry<String, Task> task : tasks.entrySet()) {
      double[] millis =
          Race.medianMillis(
              ROUNDS, () -> task.getValue().runIn(many), () -> task.getValue().runIn(few));
      table.accept(
          Row.atMost("100,000 handles: " + task.getKey(), "ms", millis[0], "ten", millis[1], 1.2));
    }
  }

  private Filled fill(int handles) throws Exception {
    Path home = bench.newFolder();
    Files.writeString(
        home.resolve("config.toml"), "[rules.limits.bitcoin]\nBTC = { per_day = \"1\" }\n");
    SignBridge bridge =
        SignBridge.builder(VirtualLedger.withFactorySettings())
            .home(home)
            .environment(environment())
            .build();
    bridge.pair(ChainFamily.BITCOIN, AccountChoice.defaults(), false, Listener.SILENT);
    chain.fund(TestSeed.FIRST_BITCOIN_ADDRESS, 10_000_000);
    PreparedBitcoin payment =
        bridge.bitcoin().prepareSend(new BitcoinSendRequest(STRANGER, "0.001"));
    String handle = payment.prepared().handle();
    bridge.handles().send(new SendRequest(handle, true), Listener.SILENT);
    chain.mine();
    bridge.handles().status(new StatusRequest().handle(handle));
    try (Connection connection =
            DriverManager.getConnection("jdbc:sqlite:" + home.resolve("signbridge.db"));
        Statement statement = connection.createStatement()) {
      statement.executeUpdate(MULTIPLY.formatted(handles));
    }
    return new Filled(
        home, handle, Files.writeString(home.resolve("payment.psbt"), payment.psbtBase64()));
  }

  private void pay(Filled filled) throws Exception {
    String handle = run(filled, "prepare", "btc_send", "--to", STRANGER, "--amount", "0.001");
    run(filled, "send", handle.strip());
    chain.mine();
  }

  private void watch(Filled filled) throws Exception {
    Process watch = command(filled, "watch").redirectErrorStream(true).start();
    try (BufferedReader lines = watch.inputReader(StandardCharsets.UTF_8)) {
      assertThat(lines.readLine()).startsWith("Watching");
    } finally {
      watch.destroy();
      watch.waitFor();
    }
  }

  private String run(Filled filled, String... arguments) throws Exception {
    return bench.output(command(filled, arguments));
  }

  private ProcessBuilder command(Filled filled, String... arguments) {
    ProcessBuilder command = bench.signbridge(filled.home(), arguments);
    command.environment().putAll(environment());
    return command;
  }

  private Map<String, String> environment() {
    return Map.of("BITCOIN_INDEXER_URL", chain.url().toString());
  }
}
