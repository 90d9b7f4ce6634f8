package dev.signbridge.bridge.internal.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.sqlite.util.LibraryLoaderUtil;

/** SQLite's native library, which its driver unpacks on each run unless told of a copy. */
public final class SqliteLibrary {
  private SqliteLibrary() {}

  /** Writes this platform's library into a folder, for the property {@code org.sqlite.lib.path}. */
  public static void unpackInto(Path folder) throws IOException {
    String name = LibraryLoaderUtil.getNativeLibName();
    String resource = LibraryLoaderUtil.getNativeLibResourcePath() + "/" + name;
    try (InputStream library = LibraryLoaderUtil.class.getResourceAsStream(resource)) {
      Files.write(
          folder.resolve(name),
          requireNonNull(library, resource).readAllBytes(),
          StandardOpenOption.CREATE_NEW,
          StandardOpenOption.SYNC);
    }
  }
}
