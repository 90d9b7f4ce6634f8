package dev.signbridge.speculos.harness;

import dev.signbridge.apdu.AppSetting;
import dev.signbridge.testsupport.Needs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.function.Consumer;

/** Keeps one emulator running between cases, since a start costs more than most of them. */
public final class Emulators {
  private static Speculos running;
  private static Set<AppSetting> runningSettings = Set.of();

  private Emulators() {}

  /**
   * Runs one live case, from the home screen of an app with exactly these settings on, and counts
   * it for the end of the test run.
   *
   * @param fresh whether nothing may be left over from an earlier case
   */
  public static synchronized void run(
      AppUi ui, Set<AppSetting> settings, boolean fresh, Consumer<Speculos> liveCase) {
    if (fresh || !isReady(ui, settings)) {
      stop();
      running = Speculos.start(ui, settings);
      runningSettings = settings;
    }
    try {
      liveCase.accept(running);
    } catch (RuntimeException | AssertionError e) {
      stop();
      throw e;
    }
    count(ui);
  }

  private static boolean isReady(AppUi ui, Set<AppSetting> settings) {
    return running != null
        && running.ui().equals(ui)
        && runningSettings.equals(settings)
        && running.returnsHome();
  }

  private static void stop() {
    if (running != null) {
      running.close();
      running = null;
    }
  }

  private static void count(AppUi ui) {
    try {
      Files.writeString(
          Needs.checkout().resolve("speculos-tests/target/live-cases.txt"),
          ui.app() + "\n",
          StandardOpenOption.CREATE,
          StandardOpenOption.APPEND);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
