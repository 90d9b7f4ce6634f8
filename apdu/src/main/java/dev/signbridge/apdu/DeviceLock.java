package dev.signbridge.apdu;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.IoErrors;
import dev.signbridge.base.internal.Pause;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives a device to one thread of one process at a time. The system drops the file lock when its
 * process ends, so a crash or Ctrl-C leaves nothing to clean up.
 */
final class DeviceLock implements AutoCloseable {
  private static final long POLL_MILLIS = 25;

  /** Closing any channel to a file drops the process's lock on it, so threads queue here first. */
  private static final Set<Object> HELD = new HashSet<>();

  private final Object key;
  private @Nullable FileChannel file;

  private DeviceLock(Object key) {
    this.key = key;
  }

  static DeviceLock acquire(Device device, Duration patience) {
    long deadline = System.nanoTime() + patience.toNanos();
    Optional<String> name = device.lockName().map(text -> text.replaceAll("[^A-Za-z0-9.]", "-"));
    DeviceLock lock = new DeviceLock(name.isPresent() ? name.get() : device);
    waitUntil(lock::claimInProcess, deadline, device);
    try {
      if (name.isPresent()) {
        lock.claimAcrossProcesses(name.get(), deadline, device);
      }
      return lock;
    } catch (RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  private boolean claimInProcess() {
    synchronized (HELD) {
      return HELD.add(key);
    }
  }

  private void claimAcrossProcesses(String name, long deadline, Device device) {
    Path path = folder().resolve(name + ".lock");
    try {
      Files.createDirectories(path.getParent());
      FileChannel channel =
          FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      file = channel;
      while (channel.tryLock() == null) {
        pause(deadline, device);
      }
    } catch (IOException e) {
      if (Thread.currentThread().isInterrupted()) {
        throw SignBridgeException.interrupted(e);
      }
      throw new SignBridgeException(
          ErrorCode.STORAGE_FAILED,
          "The lock file %s cannot be used: %s.".formatted(path, IoErrors.reason(e)),
          "Make its folder writable, or set SIGNBRIDGE_LOCKS to one that is.",
          e);
    }
  }

  /** The folder does not follow --home or TMPDIR, which may differ between two programs. */
  private static Path folder() {
    String chosen = System.getenv("SIGNBRIDGE_LOCKS");
    return chosen == null || chosen.isBlank()
        ? Path.of(System.getProperty("user.home"), ".cache", "signbridge", "locks")
        : Path.of(chosen);
  }

  private static void waitUntil(BooleanSupplier claim, long deadline, Device device) {
    while (!claim.getAsBoolean()) {
      pause(deadline, device);
    }
  }

  private static void pause(long deadline, Device device) {
    if (System.nanoTime() - deadline >= 0) {
      throw new SignBridgeException(
          ErrorCode.DEVICE_BUSY,
          "Another SignBridge command is using the device (%s).".formatted(device.name()),
          "Answer its request on the Ledger, or stop it, and retry.");
    }
    Pause.forMillis(POLL_MILLIS);
  }

  @Override
  public void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      synchronized (HELD) {
        HELD.remove(key);
      }
    }
  }
}
