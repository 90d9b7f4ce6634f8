package dev.signbridge.bridge.internal.store;

import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.Prepared;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.bitcoin.BitcoinSendRequest;
import dev.signbridge.bridge.handles.HandleRequest;
import dev.signbridge.bridge.handles.SendRequest;
import dev.signbridge.bridge.handles.Sent;
import dev.signbridge.bridge.internal.MachineClock;
import dev.signbridge.testsupport.EsploraStandIn;
import dev.signbridge.testsupport.MovableClock;
import dev.signbridge.virtual.VirtualLedger;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A paired virtual Ledger with two coins, on a computer whose clock and uptime a test sets. */
abstract class PaymentBench {
  /** The P2WPKH example of BIP 173. */
  private static final String PAYEE = "bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4";

  @TempDir Path home;
  @TempDir Path proc;
  final EsploraStandIn chain = new EsploraStandIn();
  final VirtualLedger ledger = VirtualLedger.withFactorySettings().openApp("Bitcoin");
  final MovableClock clock = new MovableClock();
  SignBridge bridge;
  private Duration uptime = Duration.ZERO;

  @BeforeEach
  void pairAndFund() throws IOException {
    restart();
    bridge =
        SignBridge.builder(ledger)
            .home(home)
            .clock(new MachineClock(clock, proc))
            .environment(Map.of("BITCOIN_INDEXER_URL", chain.url().toString()))
            .build();
    bridge.pair(
        ChainFamily.BITCOIN,
        AccountChoice.defaults().withAddressType("segwit"),
        false,
        Listener.SILENT);
    chain.fund(TestSeed.FIRST_BITCOIN_ADDRESS, 1_000_000);
    chain.fund(TestSeed.FIRST_BITCOIN_ADDRESS, 1_000_000);
  }

  @AfterEach
  void stop() {
    chain.close();
  }

  /** Time really passes. The files are as proc(5) and random(4) describe them. */
  void pass(Duration time) throws IOException {
    clock.advance(time);
    uptime = uptime.plus(time);
    Files.writeString(proc.resolve("uptime"), uptime.toSeconds() + ".25 3.50\n");
  }

  void restart() throws IOException {
    Path random = Files.createDirectories(proc.resolve("sys/kernel/random"));
    Files.writeString(random.resolve("boot_id"), UUID.randomUUID() + "\n");
    uptime = Duration.ZERO;
    pass(Duration.ZERO);
  }

  void limitToOnePaymentADay() throws IOException {
    Files.writeString(
        home.resolve("config.toml"), "[rules.limits.bitcoin.native]\nper_day = \"0.008\"");
  }

  Prepared prepare() {
    return bridge.bitcoin().prepareSend(new BitcoinSendRequest(PAYEE, "0.005")).prepared();
  }

  Sent send(String handle) {
    return send(handle, Listener.SILENT);
  }

  Sent send(String handle, Listener listener) {
    return bridge.handles().send(new SendRequest(handle, true), listener);
  }

  HandleState state(String handle) {
    return bridge.handles().inspect(new HandleRequest(handle)).state();
  }

  Database database() {
    return new Database(new Home(home));
  }
}
