package dev.signbridge.distribution;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.internal.Json;
import dev.signbridge.testsupport.Needs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The archive's Unix launcher, in a folder laid out like the archive. */
class LauncherTest {
  private static final Path SOURCES = Needs.checkout().resolve("distribution/src/main/launcher");
  private static final String THIS_JAVA = System.getProperty("java.home");

  @TempDir Path folder;
  private Path launcher;

  @BeforeEach
  void unpack() throws IOException {
    Path libexec = Files.createDirectories(folder.resolve("my tools/sign bridge/libexec"));
    Path bin = Files.createDirectories(libexec.resolveSibling("bin"));
    launcher = program(bin.resolve("signbridge"), Files.readString(SOURCES.resolve("signbridge")));
    for (String name : List.of("cache.sh", "java.sh", "java.options")) {
      Files.copy(SOURCES.resolve(name), libexec.resolve(name));
    }
    Manifest manifest = new Manifest();
    Attributes attributes = manifest.getMainAttributes();
    attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    attributes.put(Attributes.Name.MAIN_CLASS, "dev.signbridge.cli.Main");
    attributes.put(
        Attributes.Name.CLASS_PATH,
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getProperty("java.class.path"))
            .map(entry -> Path.of(entry).toUri().toString())
            .collect(joining(" ")));
    new JarOutputStream(Files.newOutputStream(libexec.resolve("signbridge.jar")), manifest).close();
  }

  @Test
  void runsThroughChainsOfLinksAndKeepsAnArgumentWhole() throws IOException {
    Files.createSymbolicLink(folder.resolve("linked bin"), launcher.getParent());
    Files.createSymbolicLink(folder.resolve("second link"), Path.of("linked bin/signbridge"));
    Files.createSymbolicLink(folder.resolve("first"), folder.resolve("second link"));

    // The shell makes the é, since this JVM's own locale may not.
    Ran ran =
        run(
            Map.of("JAVA_HOME", THIS_JAVA),
            "sh",
            "-c",
            "./first --json \"$(printf 'caf\\303\\251 * $x')\"");

    assertThat(Json.parse(ran.out()).at("/error/message").asText()).contains("'café * $x'");
    assertThat(ran.status()).isEqualTo(2);
  }

  @Test
  void keepsTheComplaintsOfTheJvmOffStdout() throws IOException {
    Ran ran =
        run(
            Map.of("JAVA_HOME", THIS_JAVA, "SIGNBRIDGE_JAVA_OPTS", "-Xms1k -Xmx1k"),
            launcher.toString());

    assertRefused(ran, "heap");
  }

  @ParameterizedTest
  @CsvSource({
    "1.8.0_452, false",
    "11.0.27, false",
    "16, false",
    "17, true",
    "25.0.1, true",
    "26-ea, true"
  })
  void readsTheVersionFromTheReleaseFileOrFromJava(String version, boolean runs)
      throws IOException {
    Path home = folder.resolve("some jdk");
    program(
        Files.createDirectories(home.resolve("bin")).resolve("java"),
        """
        #!/bin/sh
        [ "$1" = -version ] || { echo started; exit 0; }
        touch asked
        printf 'Picked up JAVA_TOOL_OPTIONS: -Da="1"\\nopenjdk version "%s" 2025-04-15\\n' >&2
        """
            .formatted(version));
    Map<String, String> variables = Map.of("JAVA_HOME", home.toString());

    Ran asked = run(variables, launcher.toString());
    Files.delete(folder.resolve("asked"));
    Files.writeString(
        home.resolve("release"),
        "JAVA_VERSION=\"" + version + "\"\nJAVA_VERSION_DATE=\"2025-04-15\"\n");
    Ran read = run(variables, launcher.toString());

    assertThat(folder.resolve("asked")).doesNotExist();
    assertThat(read).isEqualTo(asked);
    if (runs) {
      assertThat(read).isEqualTo(new Ran(0, "started\n", ""));
    } else {
      assertRefused(read, "is Java " + version + ", which is too old. Install Java 17 or newer");
    }
  }

  @Test
  void saysWhenThereIsNoJava() throws IOException {
    Path path = Files.createDirectory(folder.resolve("path"));
    Files.copy(Needs.program("dirname", "coreutils"), path.resolve("dirname"));

    assertRefused(run(Map.of("PATH", path.toString()), launcher.toString()), "Java was not found");
    assertRefused(
        run(Map.of("JAVA_HOME", path.toString()), launcher.toString()), "has no bin/java");
  }

  /** As on macOS, which has a {@code java} command even when no Java is installed. */
  @Test
  void saysWhenJavaIsOnlyAPlaceholder() throws IOException {
    program(
        Files.createDirectory(folder.resolve("bin")).resolve("java"),
        "#!/bin/sh\necho Unable to locate a Java Runtime. >&2\nexit 1\n");

    assertRefused(
        run(Map.of("JAVA_HOME", folder.toString()), launcher.toString()), "Install Java 17");
  }

  @Test
  void saysWhenItWasCopiedOutOfTheArchive() throws IOException {
    Path copy = program(folder.resolve("my tools/signbridge"), Files.readString(launcher));

    assertRefused(run(Map.of(), copy.toString()), "link to its bin/signbridge");
  }

  @Test
  void saysWhenItsPathHasAColon() throws IOException {
    Path moved = Files.move(folder.resolve("my tools/sign bridge"), folder.resolve("a:b"));

    assertRefused(run(Map.of("JAVA_HOME", THIS_JAVA), moved + "/bin/signbridge"), "colon");
  }

  private static void assertRefused(Ran ran, String words) {
    assertThat(ran.err()).contains(words);
    assertThat(ran.out()).isEmpty();
    assertThat(ran.status()).isEqualTo(1);
  }

  private Ran run(Map<String, String> variables, String... command) throws IOException {
    return Ran.of(folder, variables, "", List.of(command));
  }

  private static Path program(Path file, String text) throws IOException {
    return Files.setPosixFilePermissions(
        Files.writeString(file, text), PosixFilePermissions.fromString("rwxr-xr-x"));
  }
}
