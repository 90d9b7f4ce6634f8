package dev.signbridge.speculos.harness;

import dev.signbridge.apdu.AppSetting;
import java.util.Set;
import java.util.function.Consumer;

/**
 * One use of a device, which runs alike on Speculos, on its recording and on the virtual device.
 *
 * @param settings what is switched on
 * @param declines whether the person says no
 * @param fresh whether it needs an emulator that has done nothing else
 * @param body sends the same bytes on every run
 */
public record Scenario(
    String name,
    AppUi ui,
    Set<AppSetting> settings,
    boolean declines,
    boolean fresh,
    Consumer<Run> body) {

  /** Returns a scenario on factory settings in which the person approves. */
  public static Scenario of(AppUi ui, String name, Consumer<Run> body) {
    return new Scenario(name, ui, Set.of(), false, false, body);
  }

  public Scenario with(AppSetting... settings) {
    return with(Set.of(settings));
  }

  public Scenario with(Set<AppSetting> settings) {
    return new Scenario(name, ui, Set.copyOf(settings), declines, fresh, body);
  }

  public Scenario declining() {
    return new Scenario(name, ui, settings, true, fresh, body);
  }

  public Scenario onFreshEmulator() {
    return new Scenario(name, ui, settings, declines, true, body);
  }
}
