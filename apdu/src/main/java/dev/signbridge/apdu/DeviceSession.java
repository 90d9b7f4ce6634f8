package dev.signbridge.apdu;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Pause;
import java.time.Duration;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Sole use of a device for one command, across app switches. Close it to free the device for other
 * programs. It is meant for one thread.
 */
public final class DeviceSession implements AutoCloseable {
  private static final Duration LOCK_PATIENCE = Duration.ofSeconds(3);

  /** Ledger's own kit allows six seconds for a device to come back after an app switch. */
  private static final Duration SWITCH_PATIENCE = Duration.ofSeconds(10);

  /** Far longer than any reading of a screen, so that only a dead link meets it. */
  private static final Duration PERSON_PATIENCE = Duration.ofHours(1);

  private static final Duration QUERY_PATIENCE = Duration.ofMinutes(1);

  private static final long SWITCH_POLL_MILLIS = 100;

  /** While a device comes back, its node may be missing, half-made or not yet ours to open. */
  private static final Set<ErrorCode> WHILE_SWITCHING =
      Set.of(
          ErrorCode.DEVICE_ABSENT,
          ErrorCode.DEVICE_UNPLUGGED,
          ErrorCode.DEVICE_NOT_PERMITTED,
          ErrorCode.DEVICE_BUSY);

  private final Device device;
  private final DeviceLock lock;
  private final Consumer<String> instructions;
  private final Duration switchPatience;
  private @Nullable Transport transport;
  private @Nullable AppInfo lastApp;
  private boolean closed;

  DeviceSession(
      Device device,
      Consumer<String> instructions,
      Duration lockPatience,
      Duration switchPatience) {
    this.device = device;
    this.instructions = instructions;
    this.switchPatience = switchPatience;
    this.lock = DeviceLock.acquire(device, lockPatience);
  }

  /** Takes the device, or throws {@code device_busy}. It connects with the first command. */
  public static DeviceSession open(Device device) {
    return open(device, instruction -> {});
  }

  /** Like {@link #open(Device)}, and tells {@code instructions} when a person has to act. */
  public static DeviceSession open(Device device, Consumer<String> instructions) {
    return new DeviceSession(device, instructions, LOCK_PATIENCE, SWITCH_PATIENCE);
  }

  /** Sends a command and returns the reply, whatever its status word. It waits up to an hour. */
  public Reply send(Apdu command) {
    return send(command, PERSON_PATIENCE);
  }

  /** Like {@link #send(Apdu)}, for a command that shows nothing. It waits up to a minute. */
  public Reply query(Apdu command) {
    return send(command, QUERY_PATIENCE);
  }

  private Reply send(Apdu command, Duration patience) {
    if (closed) {
      throw new IllegalStateException("The device was released");
    }
    if (Thread.currentThread().isInterrupted()) {
      throw SignBridgeException.interrupted(null);
    }
    if (transport == null) {
      transport = device.connect();
    }
    try {
      return Reply.read(transport.exchange(command.toBytes(), patience));
    } catch (SignBridgeException e) {
      disconnect();
      throw e;
    }
  }

  /** Asks which app is open. */
  public AppInfo app() {
    Reply reply = query(Dashboard.GET_APP);
    if (!reply.isOk() || Dashboard.readApp(reply.data()).isEmpty()) {
      // An app that an interrupted program left in mid-command spends one reply on giving up.
      reply = query(Dashboard.GET_APP);
    }
    lastApp =
        Dashboard.readApp(reply.orThrow("name the open app"))
            .orElseThrow(() -> Reply.malformed("an unreadable app name"));
    return lastApp;
  }

  /** Returns the app that was last seen open, and asks only if none was. */
  public AppInfo lastApp() {
    return lastApp == null ? app() : lastApp;
  }

  /**
   * Makes sure that the named app is open, leaving another app and asking to open it if need be.
   */
  public AppInfo openApp(String name) {
    AppInfo open = app();
    if (open.name().equals(name)) {
      return open;
    }
    if (!open.isDashboard()) {
      if (!device.canLeaveApp()) {
        throw wrongApp(open, name);
      }
      switchApp(Dashboard.QUIT_APP, open, name);
      open = awaitApp(AppInfo::isDashboard, open, name);
    }
    instructions.accept("Confirm on the Ledger to open the %s app.".formatted(name));
    switchApp(Dashboard.openApp(name), open, name);
    return awaitApp(app -> app.name().equals(name), open, name);
  }

  private void switchApp(Apdu command, AppInfo open, String wanted) {
    Reply reply;
    try {
      reply = send(command);
    } catch (SignBridgeException e) {
      if (e.code() == ErrorCode.DEVICE_UNPLUGGED) {
        return; // The link may drop before the reply is out.
      }
      throw e;
    }
    disconnect();
    if (reply.status() == StatusWord.APP_NOT_INSTALLED
        || reply.status() == StatusWord.APP_NOT_INSTALLED_OTHER) {
      throw new DeviceStatusException(
          ErrorCode.APP_NOT_INSTALLED,
          "The %s app is not installed on this Ledger.".formatted(wanted),
          "Install it with Ledger's own software and retry.",
          reply);
    }
    try {
      reply.orThrow("open the %s app".formatted(wanted));
    } catch (DeviceStatusException e) {
      boolean cannotSwitch =
          e.code() == ErrorCode.WRONG_APP || e.code() == ErrorCode.DEVICE_REFUSED;
      throw cannotSwitch ? wrongApp(open, wanted) : e;
    }
  }

  private AppInfo awaitApp(Predicate<AppInfo> isExpected, AppInfo before, String wanted) {
    long deadline = System.nanoTime() + switchPatience.toNanos();
    while (true) {
      SignBridgeException failure;
      try {
        AppInfo open = app();
        if (isExpected.test(open)) {
          return open;
        }
        failure = wrongApp(open, wanted);
      } catch (SignBridgeException e) {
        if (!WHILE_SWITCHING.contains(e.code())) {
          throw e;
        }
        failure = e.code() == ErrorCode.DEVICE_ABSENT ? neverCameBack(before, wanted, e) : e;
      }
      disconnect();
      if (System.nanoTime() - deadline >= 0) {
        throw failure;
      }
      Pause.forMillis(SWITCH_POLL_MILLIS);
    }
  }

  private static SignBridgeException wrongApp(AppInfo open, String wanted) {
    String shown = open.isDashboard() ? "its dashboard" : "the " + open.name() + " app";
    return new SignBridgeException(
        ErrorCode.WRONG_APP,
        "The device shows %s, and this needs the %s app.".formatted(shown, wanted),
        "Open the %s app on the device and retry.".formatted(wanted));
  }

  private static SignBridgeException neverCameBack(AppInfo before, String wanted, Throwable cause) {
    return new SignBridgeException(
        ErrorCode.DEVICE_UNPLUGGED,
        "The device did not come back after leaving %s."
            .formatted(before.isDashboard() ? "its dashboard" : before.name()),
        "Plug it in again, open the %s app and retry.".formatted(wanted),
        cause);
  }

  private void disconnect() {
    Transport open = transport;
    transport = null;
    if (open != null) {
      open.close();
    }
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      try (lock) {
        disconnect();
      }
    }
  }
}
