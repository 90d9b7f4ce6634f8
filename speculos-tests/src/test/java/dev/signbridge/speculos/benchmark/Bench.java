package dev.signbridge.speculos.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Pause;
import dev.signbridge.speculos.bitcoin.BitcoinUi;
import dev.signbridge.speculos.harness.Speculos;
import dev.signbridge.testsupport.Needs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.Set;
import java.util.stream.Stream;

/** What the parts of the benchmark share: one emulator, a scratch folder, and the programs. */
public final class Bench implements AutoCloseable {
  private static final Duration CACHE_PATIENCE = Duration.ofMinutes(3);

  private final Path folder = Files.createTempDirectory("signbridge-benchmark");
  private Speculos speculos;
  private boolean hasCache;

  Bench() throws IOException {}

  /** Returns a new empty folder, which is removed at the end. */
  public Path newFolder() throws IOException {
    return Files.createTempDirectory(folder, "part");
  }

  /** Returns the Bitcoin app at its home screen, and starts it at the first call. */
  public Speculos speculos() {
    if (speculos == null) {
      speculos = Speculos.start(BitcoinUi.MAINNET, Set.of());
    }
    speculos.awaitHome();
    return speculos;
  }

  /**
   * Returns the command as a user starts it after the first time, through the checkout's launcher.
   */
  public ProcessBuilder signbridge(Path home, String... arguments) {
    if (!hasCache) {
      makeCache();
    }
    return launcher(home, arguments);
  }

  private void makeCache() {
    try {
      output(launcher(folder, "--version"));
      long deadline = System.nanoTime() + CACHE_PATIENCE.toNanos();
      while (!hasCache) {
        assertThat(deadline - System.nanoTime()).as("time left to make the cache").isPositive();
        Pause.forMillis(200);
        try (Stream<Path> caches = Files.list(folder.resolve("cache"))) {
          hasCache = caches.anyMatch(cache -> Files.exists(cache.resolve("classes.jsa")));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw SignBridgeException.interrupted(e);
    }
  }

  private ProcessBuilder launcher(Path home, String... arguments) {
    ProcessBuilder command = command(Needs.checkout().resolve("signbridge"), arguments);
    command.environment().put("SIGNBRIDGE_HOME", home.toString());
    command.environment().put("SIGNBRIDGE_CACHE", folder.resolve("cache").toString());
    command.environment().put("SIGNBRIDGE_DEVICE", "virtual");
    return command;
  }

  public ProcessBuilder hwi(String... arguments) {
    return command(Needs.hwiPython().resolveSibling("hwi"), arguments);
  }

  /** Runs a command to its end and returns its stdout, or throws if it fails. */
  public String output(ProcessBuilder command) throws IOException, InterruptedException {
    Path errors = folder.resolve("stderr");
    Process process = command.redirectError(errors.toFile()).start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output + Files.readString(errors)).isZero();
    return output;
  }

  private static ProcessBuilder command(Path program, String... arguments) {
    return new ProcessBuilder(
        Stream.concat(Stream.of(program.toString()), Stream.of(arguments)).toList());
  }

  @Override
  public void close() throws IOException {
    if (speculos != null) {
      speculos.close();
    }
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
