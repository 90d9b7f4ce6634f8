package dev.signbridge.apdu.screen;

import java.util.Locale;

/** How much of a transaction the device's screens bind, from most to least. */
public enum Mode {
  /** The device shows the recipients and amounts. */
  CLEAR,
  /** It shows a hash of the whole transaction. */
  BLIND,
  /** It shows neither, so nothing on it binds the transaction. */
  OPAQUE;

  /** Returns the name that JSON uses. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
