package dev.signbridge.virtual.internal;

import dev.signbridge.apdu.AppSetting;

/** What the device's system and its owner give to an app. */
public interface Platform {
  boolean isOn(AppSetting setting);

  /** Puts one request before the owner, and returns whether it was approved. */
  boolean approves();
}
