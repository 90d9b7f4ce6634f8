package dev.signbridge.apdu;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.signbridge.apdu.usb.UsbDevice;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.testsupport.ChildJvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DeviceLockTest {
  private static final Duration LONG = Duration.ofMinutes(1);

  /** Taking a device does not connect to it, so none has to exist. */
  private static final Device USB = UsbDevice.any();

  @Test
  void letsOneThreadInAtATime() throws Exception {
    AtomicInteger inside = new AtomicInteger();
    Callable<Integer> visit =
        () -> {
          try (DeviceLock unused = DeviceLock.acquire(UsbDevice.any(), LONG)) {
            inside.incrementAndGet();
            Thread.sleep(2);
            return inside.getAndDecrement();
          }
        };
    ExecutorService threads = Executors.newFixedThreadPool(6);

    for (Future<Integer> company : threads.invokeAll(Collections.nCopies(30, visit))) {
      assertThat(company.get()).isEqualTo(1);
    }
    threads.shutdown();
  }

  @Test
  void keepsDevicesApart() {
    Device inProcess = new ScriptedDevice();
    try (DeviceLock unused = DeviceLock.acquire(inProcess, Duration.ZERO);
        DeviceLock unusedToo =
            DeviceLock.acquire(new SpeculosDevice("127.0.0.1", 1), Duration.ZERO)) {
      assertBusy(inProcess);
      assertBusy(new SpeculosDevice("localhost", 1));
      assertFree(new ScriptedDevice());
      assertFree(new SpeculosDevice("127.0.0.1", 2));
    }
  }

  @Test
  void passesBetweenProcessesAndOutlivesNoKilledHolder() {
    try (ChildJvm other = ChildJvm.start(Map.of(), SessionShell.class)) {
      try (DeviceLock unused = DeviceLock.acquire(USB, LONG)) {
        assertBusy(USB); // A thread that is turned away must not drop the process's lock.
        assertThat(other.ask("take any")).startsWith("device_busy: Another SignBridge command");
      }
      assertThat(other.ask("take any")).isEqualTo("taken");
      assertBusy(USB);

      other.kill();

      assertFree(USB);
    }
  }

  @Test
  void endsItsWaitOnAnInterruptAndHoldsNothing() {
    try (DeviceLock unused = DeviceLock.acquire(USB, LONG)) {
      Thread.currentThread().interrupt();
      assertFails(ErrorCode.INTERRUPTED, () -> DeviceLock.acquire(USB, LONG));
      assertThat(Thread.interrupted()).isTrue();
    }
    assertFree(USB);
  }

  @Test
  void namesAFolderThatCannotHoldLocks(@TempDir Path folder) throws IOException {
    Path file = Files.createFile(folder.resolve("file"));

    try (ChildJvm other =
        ChildJvm.start(Map.of("SIGNBRIDGE_LOCKS", file.toString()), SessionShell.class)) {
      assertThat(other.ask("take any"))
          .startsWith("storage_failed")
          .contains(file.toString(), "a file is in the way", "SIGNBRIDGE_LOCKS");
    }
  }

  private static void assertBusy(Device device) {
    assertFails(ErrorCode.DEVICE_BUSY, () -> DeviceLock.acquire(device, Duration.ZERO));
  }

  private static void assertFree(Device device) {
    assertThatCode(() -> DeviceLock.acquire(device, Duration.ZERO).close())
        .doesNotThrowAnyException();
  }
}
