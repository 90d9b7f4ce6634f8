package dev.signbridge.bridge.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.handles.HistoryRequest;
import dev.signbridge.virtual.VirtualLedger;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Databases that earlier formats wrote, kept as files, open whole. */
class MigrationTest {
  @TempDir Path home;

  @Test
  void formatOneKeepsItsAccountsAndGainsHandles() throws IOException {
    try (InputStream fixture = MigrationTest.class.getResourceAsStream("/databases/format-1.db")) {
      Files.copy(fixture, home.resolve("signbridge.db"));
    }
    SignBridge bridge =
        SignBridge.builder(VirtualLedger.withFactorySettings())
            .home(home)
            .environment(Map.of())
            .build();

    assertThat(bridge.handles().history(new HistoryRequest()).handles()).isEmpty();
    assertThat(bridge.accounts())
        .hasSize(6)
        .extracting(Account::address)
        .contains(
            TestSeed.FIRST_BITCOIN_ADDRESS,
            TestSeed.FIRST_EVM_ADDRESS,
            TestSeed.FIRST_TRON_ADDRESS);
  }
}
