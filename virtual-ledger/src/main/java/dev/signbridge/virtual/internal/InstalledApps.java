package dev.signbridge.virtual.internal;

import java.util.Optional;

/** The apps on the virtual device, by the name that opens them. */
public final class InstalledApps {
  private InstalledApps() {}

  public static Optional<VirtualApp> start(String name, Platform platform) {
    return Optional.ofNullable(
        switch (name) {
          // bitcoin

          // ethereum

          // tron

          case "" -> null;
          default -> null;
        });
  }
}
