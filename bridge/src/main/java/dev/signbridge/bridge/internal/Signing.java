package dev.signbridge.bridge.internal;

import dev.signbridge.apdu.AppInfo;
import dev.signbridge.apdu.AppSetting;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.verify.Review;
import java.util.Set;

/**
 * A reviewed transaction and the device that is ready to sign it.
 *
 * @param app as the device reports it
 * @param settingsOn the app's settings that are switched on
 * @param signer runs only after the review has passed, its settings are on and its risk is accepted
 */
public record Signing(AppInfo app, Set<AppSetting> settingsOn, Review review, Signer signer) {
  /** Has the device sign, and verifies what it returns. */
  @FunctionalInterface
  public interface Signer {
    /** Returns the result around {@code review}, which is the review as the user saw it. */
    SignResult sign(Review review, Listener listener);
  }
}
