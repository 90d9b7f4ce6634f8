package dev.signbridge.speculos.mcp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.apdu.AppSetting;
import dev.signbridge.speculos.harness.AppUi;
import dev.signbridge.speculos.harness.Emulators;
import dev.signbridge.speculos.harness.ScreenDriver;
import dev.signbridge.speculos.harness.Screens;
import dev.signbridge.speculos.harness.Speculos;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

class McpOnSpeculosTest extends McpPayments {
  @Override
  void withLedger(AppUi app, Set<AppSetting> settings, Consumer<Agent.Ledger> test) {
    Emulators.run(app, settings, false, speculos -> test.accept(new Live(speculos)));
  }

  /** Nobody presses a button outside {@link #approving}, so a prompt there never ends. */
  private record Live(Speculos speculos) implements Agent.Ledger {
    @Override
    public String name() {
      return speculos.device().name();
    }

    @Override
    public <T> T approving(Screens predicted, Supplier<T> send) {
      try (ScreenDriver person = ScreenDriver.approving(speculos)) {
        T sent = send.get();
        assertThat(person.screens()).as("the pages %s", person.pages()).isEqualTo(predicted);
        return sent;
      }
    }
  }
}
