package dev.signbridge.bridge;

import java.util.Locale;

/** Where a handle stands. */
public enum HandleState {
  PREPARED,
  SIGNING,
  /** The signed bytes are stored, and no service has taken them. */
  SIGNED,
  /** A service has taken them, or may have. */
  BROADCAST,
  CONFIRMED,
  /**
   * Mined and reverted, refused by the server that was to sign it, or a recorded request that came
   * to nothing.
   */
  FAILED,
  /** Another transaction took its coins or its nonce. */
  REPLACED,
  EXPIRED,
  CANCELLED,
  /** A recorded request to show an address or register a policy, which the person confirmed. */
  APPROVED,
  /** A recorded request that the person rejected on the device. */
  DECLINED;

  /** Returns the name that JSON uses. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns whether the handle still holds its coins and its nonce. */
  public boolean isLive() {
    return this == PREPARED || this == SIGNING || this == SIGNED || this == BROADCAST;
  }
}
