package dev.signbridge.junit;

import dev.signbridge.bridge.SignBridge;
import dev.signbridge.virtual.VirtualLedger;
import dev.signbridge.virtual.VirtualLedgerServer;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one test is given. */
final class Bench {
  private final VirtualLedger ledger = VirtualLedger.withFactorySettings();
  private final TemporaryHome home = TemporaryHome.create();
  private final SignBridge bridge =
      SignBridge.builder(ledger).home(home.path()).environment(Map.of()).build();
  private @Nullable VirtualLedgerServer server;

  VirtualLedger ledger() {
    return ledger;
  }

  TemporaryHome home() {
    return home;
  }

  SignBridge bridge() {
    return bridge;
  }

  VirtualLedgerServer server() {
    if (server == null) {
      server = ledger.serve(0);
    }
    return server;
  }

  void clear() throws IOException {
    if (server != null) {
      server.close();
    }
    ledger.unplug(); // Ends a command that the test left unfinished.
    home.delete();
  }
}
