package dev.signbridge.base.internal;

import dev.signbridge.base.SignBridgeException;

/** Sleeps, and reports an interrupt as SignBridge's own error. */
public final class Pause {
  private Pause() {}

  public static void forMillis(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      throw SignBridgeException.interrupted(e);
    }
  }
}
