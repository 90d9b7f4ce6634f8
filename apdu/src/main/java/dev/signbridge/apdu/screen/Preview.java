package dev.signbridge.apdu.screen;

import dev.signbridge.apdu.AppInfo;
import dev.signbridge.apdu.AppSetting;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * The screens that an app will show for one request.
 *
 * @param app the app version whose recorded screens this prediction follows
 * @param fields in the device's order, without titles and buttons
 * @param warnings in the device's order
 * @param settings what must be switched on first
 * @param refusal why the app would show nothing and refuse, whatever its settings
 */
public record Preview(
    AppInfo app,
    Mode mode,
    List<DeviceField> fields,
    List<DeviceWarning> warnings,
    Set<AppSetting> settings,
    Optional<Refusal> refusal) {

  /** What the app would not accept, and what the user can do about it. */
  public record Refusal(String reason, String fix) {}

  public Preview {
    fields = List.copyOf(fields);
    warnings = List.copyOf(warnings);
    settings = Collections.unmodifiableSet(new TreeSet<>(settings));
  }

  public static Preview showing(
      AppInfo app,
      Mode mode,
      List<DeviceField> fields,
      List<DeviceWarning> warnings,
      Set<AppSetting> settings) {
    return new Preview(app, mode, fields, warnings, settings, Optional.empty());
  }

  public static Preview refused(AppInfo app, String reason, String fix) {
    return new Preview(
        app, Mode.OPAQUE, List.of(), List.of(), Set.of(), Optional.of(new Refusal(reason, fix)));
  }

  /** Returns the same screens, for a transaction whose meaning lies in what they leave out. */
  public Preview opaque() {
    return new Preview(app, Mode.OPAQUE, fields, warnings, settings, refusal);
  }
}
