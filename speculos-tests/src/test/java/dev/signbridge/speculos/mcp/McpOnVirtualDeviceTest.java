package dev.signbridge.speculos.mcp;

import dev.signbridge.apdu.AppSetting;
import dev.signbridge.speculos.harness.AppUi;
import dev.signbridge.speculos.harness.Screens;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

class McpOnVirtualDeviceTest extends McpPayments {
  @Override
  void withLedger(AppUi app, Set<AppSetting> settings, Consumer<Agent.Ledger> test) {
    test.accept(new Virtual(settings.isEmpty() ? "virtual" : "virtual:permissive"));
  }

  /** It approves by itself, and has no screens. */
  private record Virtual(String name) implements Agent.Ledger {
    @Override
    public <T> T approving(Screens predicted, Supplier<T> send) {
      return send.get();
    }
  }
}
