package dev.signbridge.testsupport;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Assumptions;

/**
 * Finds what a test needs from outside the checkout. A test that lacks it is skipped with the
 * reason, or fails when {@code SIGNBRIDGE_NO_SKIP} is set.
 */
public final class Needs {
  private static final Path CACHE =
      Path.of(System.getProperty("user.home"), ".cache", "signbridge");
  private static final String RUN_TEST_SCRIPT = " is not installed: run ./test, which installs it";

  private Needs() {}

  /** Returns the root of the checkout. */
  public static Path checkout() {
    return Path.of(System.getProperty("signbridge.root", "..")).toAbsolutePath().normalize();
  }

  /** Returns a file of other people's test data, such as {@code psbt/bip174.json}. */
  public static Path sharedVector(String name) {
    Path file =
        folder("SIGNBRIDGE_VECTORS", checkout().resolveSibling("shared/vectors")).resolve(name);
    require(
        Files.exists(file),
        "no third-party test vectors in SIGNBRIDGE_VECTORS or ../shared/vectors");
    return file;
  }

  /** Returns one of Ledger's app binaries, such as {@code tron.elf}. */
  public static Path ledgerApp(String name) {
    Path file = folder("SIGNBRIDGE_APPS", CACHE.resolve("apps")).resolve(name);
    require(Files.exists(file), "no " + name + " in SIGNBRIDGE_APPS: see speculos-tests/README.md");
    return file;
  }

  /** Returns the Python that has the peers of {@code test-support/peers/requirements.txt}. */
  public static Path python() {
    return peer("python/bin/python", "The Python test peers' environment");
  }

  /**
   * Returns the Python that has HWI, whose {@code hwi} command lies beside it. Give HWI {@code -t
   * ledger -d tcp:HOST:PORT} and never {@code --emulators}, which probes the default ports of
   * several emulators.
   */
  public static Path hwiPython() {
    return peer("hwi/bin/python", "HWI's environment");
  }

  /**
   * Returns the {@code node_modules} that has the peers of {@code test-support/peers/package.json}.
   */
  public static Path nodeModules() {
    program("node", "nodejs");
    return peer("node/node_modules", "The npm test peers' folder");
  }

  /** Returns the sample app from Speculos's source package. */
  public static Path sampleApp() {
    return peer("boil.elf", "Speculos's sample app");
  }

  /** Returns a program on the PATH, naming the Debian package that has it otherwise. */
  public static Path program(String name, String debianPackage) {
    Optional<Path> found =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getenv().getOrDefault("PATH", ""))
            .map(folder -> Path.of(folder, name))
            .filter(Files::isExecutable)
            .findFirst();
    require(found.isPresent(), name + " is missing: install the system package " + debianPackage);
    return found.orElseThrow();
  }

  /** Skips a live case in a brief run, which has time only for a sample of them. */
  public static void fullRun() {
    require(System.getenv("SIGNBRIDGE_BRIEF") == null, "./test --brief leaves out most live cases");
  }

  /** Skips the test with this reason unless the condition holds. */
  public static void require(boolean condition, String reason) {
    if (!condition && System.getenv("SIGNBRIDGE_NO_SKIP") != null) {
      throw new AssertionError("Skipping is switched off, and " + reason);
    }
    Assumptions.assumeTrue(condition, reason);
  }

  private static Path peer(String name, String description) {
    Path file = folder("SIGNBRIDGE_PEERS", CACHE.resolve("peers")).resolve(name);
    require(Files.exists(file), description + RUN_TEST_SCRIPT);
    return file;
  }

  private static Path folder(String variable, Path fallback) {
    String chosen = System.getenv(variable);
    return chosen == null || chosen.isBlank() ? fallback : Path.of(chosen);
  }
}
