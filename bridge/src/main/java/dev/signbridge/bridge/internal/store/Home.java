package dev.signbridge.bridge.internal.store;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.FileMutex;
import dev.signbridge.base.internal.IoErrors;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The folder of the database and {@code config.toml}. It is made only when something is stored. */
public record Home(Path folder) {
  private static final String DATABASE = "signbridge.db";
  private static final String CONFIG = "config.toml";
  private static final String TRANSACTIONS = "transactions";
  private static final Set<PosixFilePermission> OWNER_FOLDER =
      PosixFilePermissions.fromString("rwx------");
  private static final Set<PosixFilePermission> OWNER_FILE =
      PosixFilePermissions.fromString("rw-------");

  public Home {
    folder = folder.toAbsolutePath().normalize();
  }

  /** Returns {@code SIGNBRIDGE_HOME}, or else the platform's place for an application's data. */
  public static Home locate(Map<String, String> environment) {
    return new Home(
        variable(environment, "SIGNBRIDGE_HOME")
            .orElseGet(
                () ->
                    dataFolder(System.getProperty("os.name"), environment).resolve("signbridge")));
  }

  static Path dataFolder(String system, Map<String, String> environment) {
    Path user = variable(environment, "HOME").orElse(Path.of(System.getProperty("user.home")));
    if (system.startsWith("Windows")) {
      return variable(environment, "LOCALAPPDATA").orElse(user.resolve("AppData/Local"));
    }
    if (system.startsWith("Mac")) {
      return user.resolve("Library/Application Support");
    }
    return variable(environment, "XDG_DATA_HOME")
        .filter(Path::isAbsolute)
        .orElse(user.resolve(".local/share"));
  }

  private static Optional<Path> variable(Map<String, String> environment, String name) {
    return Optional.ofNullable(environment.get(name))
        .filter(value -> !value.isBlank())
        .map(Path::of);
  }

  public Path configFile() {
    return folder.resolve(CONFIG);
  }

  /** Returns the folder of the previous transactions that were fetched. */
  public Path transactionCache() {
    return folder.resolve(TRANSACTIONS);
  }

  /** Returns the file by which processes take turns at something. */
  public Path lockFile(String name) {
    return folder.resolve("locks").resolve(name + ".lock");
  }

  /** Takes the lock of this name if it is free. */
  public Optional<FileMutex> tryLock(String name) {
    Path file = lockFile(name);
    try {
      return FileMutex.tryAcquire(file);
    } catch (IOException e) {
      throw new SignBridgeException(
          ErrorCode.STORAGE_FAILED,
          "The lock file %s cannot be used: %s.".formatted(file, IoErrors.reason(e)),
          "Check the disk's free space and the folder's permissions.",
          e);
    }
  }

  /** Removes the file of a lock that guards nothing any more. */
  public void forgetLock(String name) {
    lockFile(name).toFile().delete();
  }

  Path databaseFile() {
    return folder.resolve(DATABASE);
  }

  /** Makes the folder and an empty database file, for the owner alone. */
  void create() {
    try {
      Files.createDirectories(folder);
      if (!isPosix()) {
        // On Windows the profile folder is private already.
        Files.write(databaseFile(), new byte[0], StandardOpenOption.CREATE);
        return;
      }
      if (holdsOnlyOurFiles()) {
        Files.setPosixFilePermissions(folder, OWNER_FOLDER);
      }
      createDatabaseFile();
    } catch (IOException e) {
      throw unusable(
          IoErrors.reason(e), "Make it writable, or choose another folder with --home.", e);
    }
  }

  /** SQLite gives its journal files the permissions of the database. */
  private void createDatabaseFile() throws IOException {
    try {
      Files.createFile(databaseFile(), PosixFilePermissions.asFileAttribute(OWNER_FILE));
    } catch (FileAlreadyExistsException madeMeanwhile) {
      Files.setPosixFilePermissions(databaseFile(), OWNER_FILE);
    }
  }

  /** A folder with other things in it, such as a project, is not ours to close. */
  private boolean holdsOnlyOurFiles() throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .map(entry -> entry.getFileName().toString())
          .allMatch(
              name ->
                  name.equals(CONFIG) || name.equals(TRANSACTIONS) || name.startsWith(DATABASE));
    }
  }

  /** Says where the folder is, or throws if it cannot serve. */
  public String describe() {
    if (!Files.exists(folder)) {
      return folder + " (made at the first pairing or request)";
    }
    if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw unusable("it is not a writable folder", "Choose another folder with --home.", null);
    }
    try {
      boolean open = isPosix() && !OWNER_FOLDER.containsAll(Files.getPosixFilePermissions(folder));
      return folder + (open ? " (open to other users: close it with chmod 700)" : "");
    } catch (IOException e) {
      throw unusable(IoErrors.reason(e), "Choose another folder with --home.", e);
    }
  }

  private boolean isPosix() {
    return folder.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

  private SignBridgeException unusable(String reason, String fix, @Nullable Throwable cause) {
    return new SignBridgeException(
        ErrorCode.STORAGE_FAILED,
        "The folder %s cannot be used: %s.".formatted(folder, reason),
        fix,
        cause);
  }
}
