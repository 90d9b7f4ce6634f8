package dev.signbridge.bridge.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.handles.HandleInfo;
import dev.signbridge.bridge.handles.HistoryRequest;
import dev.signbridge.virtual.VirtualLedger;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Databases that earlier formats wrote, kept as files, open whole. */
class MigrationTest {
  @TempDir Path home;

  @Test
  void formatOneKeepsItsAccountsAndGainsHandles() throws IOException {
    SignBridge bridge = open("format-1.db");

    assertThat(bridge.handles().history(new HistoryRequest()).handles()).isEmpty();
    assertThat(bridge.accounts())
        .hasSize(6)
        .extracting(Account::address)
        .contains(
            TestSeed.FIRST_BITCOIN_ADDRESS,
            TestSeed.FIRST_EVM_ADDRESS,
            TestSeed.FIRST_TRON_ADDRESS);
  }

  @Test
  void formatTwoKeepsItsHandlesAndWhatTheyReserve() throws IOException {
    SignBridge bridge = open("format-2.db");
    HandleStore store = new HandleStore(new Database(new Home(home)));

    List<HandleInfo> handles = bridge.handles().history(new HistoryRequest()).handles();
    assertThat(handles)
        .extracting(
            HandleInfo::state,
            handle -> handle.outputs().get(0).value().amount().longValueExact(),
            HandleInfo::testSeed)
        .containsExactly(
            tuple(HandleState.PREPARED, 400_000L, true),
            tuple(HandleState.CANCELLED, 300_000L, true),
            tuple(HandleState.SIGNED, 200_000L, true),
            tuple(HandleState.BROADCAST, 100_000L, true));
    String prepared = handles.get(0).handle();
    String signed = handles.get(2).handle();
    assertThat(store.reservations().values())
        .containsOnly(prepared, signed, handles.get(3).handle());
    assertThat(bridge.handles().sign(signed, false, Listener.SILENT).txid())
        .isEqualTo(handles.get(2).txHash());
    assertThat(bridge.handles().sign(prepared, false, Listener.SILENT).signedTransaction())
        .isPresent();
  }

  /** The clock stands where it stood when the handles were issued. */
  private SignBridge open(String fixture) throws IOException {
    try (InputStream stored = MigrationTest.class.getResourceAsStream("/databases/" + fixture)) {
      Files.copy(stored, home.resolve("signbridge.db"));
    }
    return SignBridge.builder(VirtualLedger.withFactorySettings())
        .home(home)
        .clock(Clock.fixed(Instant.parse("2026-01-01T00:00:00Z"), ZoneOffset.UTC))
        .environment(Map.of())
        .build();
  }
}
