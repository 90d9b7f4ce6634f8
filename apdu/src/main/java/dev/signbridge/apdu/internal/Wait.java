package dev.signbridge.apdu.internal;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;

/** One wait for a device's reply, which no change of the computer's clock shortens or lengthens. */
public final class Wait {
  public static final Duration ENDLESS = ChronoUnit.FOREVER.getDuration();

  private final long start = System.nanoTime();
  private final Duration patience;

  public Wait(Duration patience) {
    this.patience = patience;
  }

  public void requireTimeLeft() {
    if (Duration.ofNanos(System.nanoTime() - start).compareTo(patience) >= 0) {
      throw new SignBridgeException(
          ErrorCode.DEVICE_UNPLUGGED,
          "The device gave no reply in %d seconds.".formatted(patience.toSeconds()),
          "Reject any request that it still shows, or unplug it and plug it in again. Then retry.");
    }
  }
}
