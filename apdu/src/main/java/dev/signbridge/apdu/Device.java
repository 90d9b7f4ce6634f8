package dev.signbridge.apdu;

import java.util.Optional;

/** A way to reach a Ledger. Use it through a {@link DeviceSession}. */
public interface Device {
  /** Returns the name that {@code --device} takes, such as {@code usb}. */
  String name();

  /**
   * Opens a link. A Ledger drops its link on every app switch, so this looks for it afresh.
   *
   * @throws dev.signbridge.base.SignBridgeException if it is absent, not permitted or busy
   */
  Transport connect();

  /**
   * Returns the name under which processes take turns, or nothing for a device that lives inside
   * this process.
   */
  default Optional<String> lockName() {
    return Optional.empty();
  }

  /** Returns whether the device comes back on its dashboard when its app is told to quit. */
  default boolean canLeaveApp() {
    return true;
  }

  /** Returns whether this is a real Ledger, for which no account of the test seed may stand in. */
  default boolean isHardware() {
    return name().startsWith("usb");
  }

  /** Returns whether this is known, without asking it, to hold the public test seed. */
  default boolean holdsTestSeed() {
    return false;
  }
}
