package dev.signbridge.speculos.harness;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.SpeculosDevice;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Json;
import dev.signbridge.base.internal.Pause;
import dev.signbridge.testsupport.Loopback;
import dev.signbridge.testsupport.Needs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * One Speculos process on loopback. Its clock is paused and moves only with {@link #tick}, so a
 * press returns once the app has drawn its answer, and status screens cost no real time.
 */
public final class Speculos implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(90);
  private static final int MAX_MENU_PAGES = 30;
  private static final int MAX_STATUS_TICKS = 200;
  private static final HttpClient HTTP =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();

  private final AppUi ui;
  private final int apduPort = Loopback.freePort();
  private final int apiPort = Loopback.freePort();
  private final Path log;
  private final Process process;

  private Speculos(AppUi ui) throws IOException {
    this.ui = ui;
    Path binary = ui.binary();
    Needs.program("qemu-arm-static", "qemu-user-static");
    Path module = Needs.checkout().resolve("speculos-tests");
    log = Files.createDirectories(module.resolve("target")).resolve("speculos.log");
    process =
        new ProcessBuilder(
                Needs.python().toString(),
                module.resolve("src/test/resources/loopback_speculos.py").toString(),
                "--display=headless",
                "--model=" + ui.model(),
                "--apdu-port=" + apduPort,
                "--api-port=" + apiPort,
                "--log-level=werkzeug:ERROR",
                "--log-level=apdu:ERROR",
                binary.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
  }

  /** Starts the app with these settings on, or skips the test if something for that is missing. */
  public static Speculos start(AppUi ui, Set<AppSetting> settings) {
    Speculos speculos;
    try {
      speculos = new Speculos(ui);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    try {
      speculos.awaitBoot();
      if (!settings.isEmpty()) {
        ui.switchOn(speculos, settings);
      }
      speculos.awaitHome();
      return speculos;
    } catch (RuntimeException | AssertionError e) {
      speculos.close();
      throw e;
    }
  }

  public AppUi ui() {
    return ui;
  }

  public SpeculosDevice device() {
    return new SpeculosDevice(Loopback.HOST, apduPort);
  }

  /** Returns the lines on screen. */
  public List<String> screen() {
    List<String> lines = new ArrayList<>();
    call(request("/events?currentscreenonly=true"))
        .path("events")
        .forEach(event -> lines.add(event.path("text").asText()));
    return ui.visible(lines);
  }

  public void press(Button button) {
    post("/button/" + button.name().toLowerCase(Locale.ROOT), "press-and-release");
  }

  /** Lets a tenth of a second pass for the app. */
  public void tick() {
    post("/ticker/", "single-step");
  }

  /** Goes right through a menu to the page that has this text, white space aside. */
  public void goTo(String text) {
    List<List<String>> passed = new ArrayList<>();
    while (passed.size() < MAX_MENU_PAGES) {
      List<String> lines = screen();
      if (Screens.squeeze(String.join("", lines)).contains(Screens.squeeze(text))) {
        return;
      }
      passed.add(lines);
      press(Button.RIGHT);
    }
    throw new AssertionError("No page has \"" + text + "\" among " + passed);
  }

  /** Goes to the page that has this text and presses both buttons. */
  public void choose(String text) {
    goTo(text);
    press(Button.BOTH);
  }

  /** Waits out a status screen, and returns whether the home screen followed. */
  boolean returnsHome() {
    for (int ticks = 0; ticks < MAX_STATUS_TICKS && process.isAlive(); ticks++) {
      List<String> lines = screen();
      if (!lines.isEmpty() && ui.isHome(lines)) {
        return true;
      }
      tick();
    }
    return false;
  }

  public void awaitHome() {
    if (!returnsHome()) {
      throw new AssertionError(ui.app() + " shows " + screen() + " in place of its home screen");
    }
  }

  private void awaitBoot() {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!hasBooted()) {
      if (!process.isAlive() || System.nanoTime() - deadline > 0) {
        throw new AssertionError("Speculos did not start: see " + log);
      }
      Pause.forMillis(50);
    }
    post("/ticker/", "pause");
  }

  private boolean hasBooted() {
    try {
      return !screen().isEmpty();
    } catch (UncheckedIOException notListeningYet) {
      return false;
    }
  }

  private void post(String path, String action) {
    call(
        request(path)
            .POST(
                HttpRequest.BodyPublishers.ofString(
                    Json.object().put("action", action).toString())));
  }

  private HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create("http://" + Loopback.HOST + ":" + apiPort + path))
        .timeout(PATIENCE);
  }

  private static JsonNode call(HttpRequest.Builder request) {
    try {
      HttpResponse<String> reply = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
      if (reply.statusCode() != 200) {
        throw new AssertionError("Speculos answered " + reply + ": " + reply.body());
      }
      return Json.parse(reply.body());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw SignBridgeException.interrupted(e);
    }
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
  }
}
