package dev.signbridge.junit;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The home folder of a test's bridge. It is deleted after the test. */
public final class TemporaryHome {
  private final Path path;

  private TemporaryHome(Path path) {
    this.path = path;
  }

  static TemporaryHome create() {
    try {
      return new TemporaryHome(Files.createTempDirectory("signbridge"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the folder, for a further bridge or for {@code --home}. */
  public Path path() {
    return path;
  }

  /** Replaces {@code config.toml}. The bridge follows it from its next call. */
  public void configure(String toml) {
    try {
      Files.writeString(path.resolve("config.toml"), toml);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void delete() throws IOException {
    if (Files.exists(path)) {
      // Some systems cannot rule out a race with a link, and this folder is its owner's alone.
      MoreFiles.deleteRecursively(path, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }
}
