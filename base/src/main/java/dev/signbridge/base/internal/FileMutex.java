package dev.signbridge.base.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A lock that one thread of one process holds. The system drops it when its process ends, so a
 * crash leaves nothing to clean up.
 */
public final class FileMutex implements AutoCloseable {
  // Closing any channel to a file drops the whole process's lock on it, so threads meet here first.
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private @Nullable FileChannel channel;

  private FileMutex(Path file) {
    this.file = file;
  }

  /** Takes the lock if it is free, making the file and its folder as needed. */
  public static Optional<FileMutex> tryAcquire(Path path) throws IOException {
    Path folder = requireNonNull(path.toAbsolutePath().getParent());
    Path file = Files.createDirectories(folder).toRealPath().resolve(path.getFileName());
    if (!HELD.add(file)) {
      return Optional.empty();
    }
    FileMutex mutex = new FileMutex(file);
    boolean acquired = false;
    try {
      mutex.channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      acquired = mutex.channel.tryLock() != null;
      return acquired ? Optional.of(mutex) : Optional.empty();
    } finally {
      if (!acquired) {
        mutex.close();
      }
    }
  }

  @Override
  public void close() {
    try {
      if (channel != null) {
        channel.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      HELD.remove(file);
    }
  }
}
