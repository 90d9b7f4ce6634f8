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
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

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

  static IntStream formats() {
    return IntStream.rangeClosed(1, Schema.VERSION);
  }

  /** A new format fails here until a database of it is committed. */
  @ParameterizedTest
  @MethodSource("formats")
  void everyFormatHasAFileThatOpensWithAllThatItHeld(int format) throws IOException {
    SignBridge bridge = open("format-%d.db".formatted(format));
    // SQLite's header has the user version at byte 60.
    assertThat(ByteBuffer.wrap(Files.readAllBytes(home.resolve("signbridge.db"))).getInt(60))
        .isEqualTo(format);

    assertThat(bridge.accounts())
        .extracting(Account::address)
        .contains(TestSeed.FIRST_BITCOIN_ADDRESS);
    int handles = format >= 2 ? 4 : 0;
    int requests = (format >= 4 ? 1 : 0) + (format >= 5 ? 1 : 0);
    assertThat(bridge.handles().history(new HistoryRequest()).handles())
        .hasSize(handles + requests);
    assertThat(bridge.policies().list())
        .hasSize(format >= 5 ? 1 : 0)
        .allSatisfy(policy -> assertThat(policy.proofs()).hasSize(1));
    assertThat(bridge.diagnose()).allMatch(finding -> finding.problem().isEmpty());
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

  @Test
  void theHistoryOfEachStateHoldsItsOwnHandles() throws IOException {
    SignBridge bridge = open("format-2.db");

    assertThat(
            Stream.of(HandleState.values())
                .flatMap(
                    state ->
                        bridge
                            .handles()
                            .history(new HistoryRequest().state(state))
                            .handles()
                            .stream()))
        .extracting(HandleInfo::state)
        .containsExactly(
            HandleState.PREPARED, HandleState.SIGNED, HandleState.BROADCAST, HandleState.CANCELLED);
  }
}
