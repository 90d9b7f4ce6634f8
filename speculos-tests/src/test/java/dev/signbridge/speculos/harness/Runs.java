package dev.signbridge.speculos.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.Device;
import dev.signbridge.apdu.ReplayDevice;
import dev.signbridge.testsupport.Needs;
import dev.signbridge.virtual.VirtualLedger;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;

/** The three ways to run a scenario. */
public final class Runs {
  private Runs() {}

  /** Runs it on Speculos, where the screens must equal its prediction. */
  public static void live(Scenario scenario) {
    Needs.fullRun();
    record(scenario);
  }

  /** Returns a value that the firmware gave when the scenario was recorded. */
  public static String recordedResult(Scenario scenario, String name) {
    return Recording.read(scenario).results().get(name);
  }

  static Recording record(Scenario scenario) {
    AtomicReference<Recording> recording = new AtomicReference<>();
    Emulators.run(
        scenario.ui(),
        scenario.settings(),
        scenario.fresh(),
        speculos -> {
          try (ScreenDriver driver =
              scenario.declines()
                  ? ScreenDriver.declining(speculos)
                  : ScreenDriver.approving(speculos)) {
            Run run = perform(scenario, speculos.device());
            assertPredicted(run, scenario, driver.pages());
            recording.set(new Recording(driver.pages(), run.results(), run.exchanges()));
          }
        });
    return recording.get();
  }

  /** Runs it on the firmware's replies, failing at the first byte that it sends differently. */
  static void replay(Scenario scenario, Recording firmware) {
    ReplayDevice device = new ReplayDevice(firmware.exchanges());
    Run run = perform(scenario, device);
    assertThat(device.remaining()).as("recorded exchanges left over").isZero();
    assertPredicted(run, scenario, firmware.pages());
    assertThat(run.results()).isEqualTo(firmware.results());
  }

  /** Runs it on the virtual device, which must give the firmware's results and status words. */
  static void virtual(Scenario scenario, Recording firmware) {
    VirtualLedger device =
        VirtualLedger.withFactorySettings()
            .switchOn(scenario.settings().toArray(AppSetting[]::new))
            .openApp(scenario.ui().app())
            .declining(scenario.declines());
    Run run = perform(scenario, device);
    assertThat(run.results()).as("results of the virtual device").isEqualTo(firmware.results());
    assertThat(new Recording(List.of(), run.results(), run.exchanges()).failures())
        .as("status words of the virtual device")
        .isEqualTo(firmware.failures());
  }

  private static void assertPredicted(Run run, Scenario scenario, List<List<String>> pages) {
    assertThat(run.predicted())
        .as("the prediction for the pages %s", pages)
        .isEqualTo(Screens.read(scenario.ui(), pages));
  }

  private static Run perform(Scenario scenario, Device device) {
    Path home = Needs.checkout().resolve("speculos-tests/target/homes/" + UUID.randomUUID());
    Run run = new Run(device, home);
    scenario.body().accept(run);
    return run;
  }
}
