package dev.signbridge.apdu;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.FileMutex;
import dev.signbridge.base.internal.IoErrors;
import dev.signbridge.base.internal.Pause;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Gives a device to one thread of one process at a time. */
final class DeviceLock implements AutoCloseable {
  private static final long POLL_MILLIS = 25;

  /** The devices in use that live inside this process, and so need no lock file. */
  private static final Set<Device> IN_USE = ConcurrentHashMap.newKeySet();

  private final Runnable release;

  private DeviceLock(Runnable release) {
    this.release = release;
  }

  static DeviceLock acquire(Device device, Duration patience) {
    long deadline = System.nanoTime() + patience.toNanos();
    while (true) {
      Optional<Runnable> release = tryAcquire(device);
      if (release.isPresent()) {
        return new DeviceLock(release.get());
      }
      if (System.nanoTime() - deadline >= 0) {
        throw new SignBridgeException(
            ErrorCode.DEVICE_BUSY,
            "Another SignBridge command is using the device (%s).".formatted(device.name()),
            "Answer its request on the Ledger, or stop it, and retry.");
      }
      Pause.forMillis(POLL_MILLIS);
    }
  }

  private static Optional<Runnable> tryAcquire(Device device) {
    Optional<String> name = device.lockName();
    if (name.isEmpty()) {
      return IN_USE.add(device) ? Optional.of(() -> IN_USE.remove(device)) : Optional.empty();
    }
    Path path = folder().resolve(name.get().replaceAll("[^A-Za-z0-9.]", "-") + ".lock");
    try {
      return FileMutex.tryAcquire(path).map(mutex -> mutex::close);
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

  @Override
  public void close() {
    release.run();
  }
}
