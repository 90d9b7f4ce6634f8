package dev.signbridge.speculos.harness;

import dev.signbridge.apdu.AppSetting;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** One app's binary, and how to read its screens and work its menu. Implement it as an enum. */
public interface AppUi {
  /** Returns the name that the app reports, such as {@code Tron}. */
  String app();

  /** Returns the binary, or skips the test. */
  Path binary();

  default String model() {
    return "nanosp";
  }

  boolean isHome(List<String> lines);

  /** Drops the lines of a page that was drawn over at once, which Speculos still reports. */
  default List<String> visible(List<String> lines) {
    return lines;
  }

  /** Classifies any screen with text but the home screen. */
  Page read(List<String> lines);

  /** Switches these on from the home screen of a fresh app, and goes back there. */
  default void switchOn(Speculos speculos, Set<AppSetting> settings) {
    throw new UnsupportedOperationException(app() + " has no settings");
  }
}
