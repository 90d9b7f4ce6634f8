package dev.signbridge.bridge.internal.store;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.ErrorCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HomeTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "Linux, OTHER, /x, /home/a/.local/share",
    "Linux, XDG_DATA_HOME, /data, /data",
    "Linux, XDG_DATA_HOME, relative, /home/a/.local/share",
    "Mac OS X, XDG_DATA_HOME, /data, /home/a/Library/Application Support",
    "Windows 11, LOCALAPPDATA, /local, /local"
  })
  void followsEachPlatformsCustom(String system, String variable, String value, Path expected) {
    assertThat(Home.dataFolder(system, Map.of("HOME", "/home/a", variable, value)))
        .isEqualTo(expected);
  }

  @Test
  void takesTheVariableUnlessItIsBlank() {
    assertThat(Home.locate(Map.of("SIGNBRIDGE_HOME", folder.toString())).folder())
        .isEqualTo(folder);
    assertThat(Home.locate(Map.of("SIGNBRIDGE_HOME", "", "HOME", folder.toString())).folder())
        .startsWithRaw(folder)
        .hasFileName("signbridge");
  }

  @Test
  void makesTheFolderAndTheDatabaseForTheOwnerAlone() throws IOException {
    Home home = new Home(folder.resolve("a/b"));

    home.create();

    assertThat(mode(home.folder())).isEqualTo("rwx------");
    assertThat(mode(home.databaseFile())).isEqualTo("rw-------");
  }

  @ParameterizedTest
  @CsvSource({"config.toml, rwx------, false", "README.md, rwxr-xr-x, true"})
  void closesAFolderOnlyIfItIsOurs(String content, String mode, boolean warns) throws IOException {
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
    Files.createFile(folder.resolve(content));
    Home home = new Home(folder);

    home.create();

    assertThat(mode(folder)).isEqualTo(mode);
    assertThat(mode(home.databaseFile())).isEqualTo("rw-------");
    assertThat(home.describe().contains("open to other users")).isEqualTo(warns);
  }

  @Test
  void refusesAFileForAFolder() throws IOException {
    Home home = new Home(Files.createFile(folder.resolve("file")));

    assertFails(ErrorCode.STORAGE_FAILED, home::create)
        .hasMessageContaining("a file is in the way");
    assertFails(ErrorCode.STORAGE_FAILED, home::describe);
  }

  private static String mode(Path path) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
  }
}
