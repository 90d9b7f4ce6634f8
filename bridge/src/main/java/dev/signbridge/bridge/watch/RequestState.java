package dev.signbridge.bridge.watch;

import java.util.Locale;

/** Where a request to the device stands. Only {@link #WAITING} can still change. */
public enum RequestState {
  /** It is with the device. */
  WAITING,
  SIGNED,
  /** The person confirmed an address or a policy. */
  APPROVED,
  /** The person said no on the device. */
  DECLINED,
  /** The review, the owner's rules, a setting or an unaccepted risk kept it from the device. */
  REFUSED,
  FAILED,
  /** Its program ended with no outcome. The device may still show it, or may have signed. */
  ABANDONED;

  /** Returns the name that JSON uses. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
