package dev.signbridge.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.testsupport.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher's cache, with a script for Java that notes its calls and writes the archive. */
class LauncherCacheTest {
  private static final String JAVA =
      """
      #!/bin/sh
      for word; do
        case $word in
        -Xshare:dump) dumps=yes; echo dump >>"$HOME/dumps" ;;
        -XX:SharedArchiveFile=*) archive=${word#*=} ;;
        esac
      done
      if [ "$dumps" ]; then [ ! -e "$HOME/full" ] && echo whole >"$archive"; else echo "$archive"; fi
      """;

  @TempDir Path home;
  private Path libexec;

  @BeforeEach
  void install() throws IOException {
    libexec = Files.createDirectories(home.resolve("sign bridge/libexec/lib")).getParent();
    Path sources = Needs.checkout().resolve("distribution/src/main/launcher");
    for (String name : List.of("cache.sh", "java.sh", "java.options")) {
      Files.copy(sources.resolve(name), libexec.resolve(name));
    }
    Files.copy(
        sources.resolve("signbridge"),
        Files.createDirectory(libexec.resolveSibling("bin")).resolve("signbridge"));
    Files.writeString(libexec.resolve("signbridge.jar"), "one");
    Files.writeString(libexec.resolve("lib/bcprov-1.jar"), "");
    Path java = Files.createDirectories(home.resolve("jdk/bin")).resolve("java");
    Files.setPosixFilePermissions(
        Files.writeString(java, JAVA), PosixFilePermissions.fromString("rwx------"));
    Files.writeString(home.resolve("jdk/release"), "JAVA_VERSION=\"17.0.1\"\n");
  }

  @Test
  void ofManyFirstRunsOneMakesTheArchiveForTheOwnerAlone() throws IOException {
    shell(Map.of(), "for i in 1 2 3 4 5 6; do start & done");

    Path archive = Path.of(archiveInUse());
    assertThat(archive).startsWith(home.resolve(".cache/signbridge")).hasContent("whole");
    assertThat(Files.getPosixFilePermissions(archive.getParent()))
        .isEqualTo(PosixFilePermissions.fromString("rwx------"));
    assertThat(home.resolve("dumps")).hasContent("dump");
  }

  @Test
  void anUpgradeOfTheSameSizeAndDateGetsItsOwnArchive() throws IOException {
    archiveInUse();
    Path jar = libexec.resolve("signbridge.jar");
    FileTime date = Files.getLastModifiedTime(jar);
    Files.setLastModifiedTime(Files.writeString(jar, "two"), date);

    assertThat(archiveInUse()).isEmpty();
    assertThat(archiveInUse()).isNotEmpty();
  }

  @Test
  void anArchiveThatIsCutShortIsNotUsed() throws IOException {
    archiveInUse();
    Files.writeString(Path.of(archiveInUse()), "who");

    assertThat(archiveInUse()).isEmpty();
  }

  @Test
  void eachJdkGetsItsOwnArchiveAndFourAreKept() throws IOException {
    for (int update = 1; update <= 5; update++) {
      Files.writeString(home.resolve("jdk/release"), "JAVA_VERSION=\"17.0." + update + "\"\n");
      assertThat(archiveInUse()).isEmpty();
    }

    assertThat(home.resolve(".cache/signbridge").toFile().list()).hasSize(4);
  }

  @Test
  void aFailedAttemptIsRepeatedOnlyLater() throws IOException {
    Files.createFile(home.resolve("full"));
    archiveInUse();
    assertThat(shell(Map.of(), "ls .cache/signbridge/start-*")).isEmpty();
    Files.delete(home.resolve("full"));
    archiveInUse();
    assertThat(archiveInUse()).isEmpty();

    shell(Map.of(), "touch -t 202001010000 .cache/signbridge/start-*; start");

    assertThat(archiveInUse()).isNotEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"off", "jdk/release/no folder", "a:b"})
  void runsWithoutACache(String cache) throws IOException {
    assertThat(shell(Map.of("SIGNBRIDGE_CACHE", cache), "start")).isEmpty();
    assertThat(home.toFile().list()).containsExactlyInAnyOrder("jdk", "sign bridge");
  }

  private String archiveInUse() throws IOException {
    return shell(Map.of(), "start");
  }

  /**
   * Work in the background inherits descriptor 10, which a plain sh cannot name, so cat outlasts
   * it.
   */
  private String shell(Map<String, String> variables, String script) throws IOException {
    String whole =
        """
        export JAVA_HOME="$HOME/jdk"
        start() { sh 'sign bridge/bin/signbridge'; }
        { %s; } 10>&1 | cat
        """
            .formatted(script);
    Ran ran =
        Ran.of(home, variables, "", List.of(Needs.program("bash", "bash").toString(), "-c", whole));
    assertThat(ran.err()).isEmpty();
    assertThat(ran.status()).isZero();
    return ran.out().strip();
  }
}
