package dev.signbridge.bridge.internal;

import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.verify.Review;

/** A parsed, unsigned transaction on its way to a review and a signature. */
public interface Signable {
  /** Adds what the options bring from outside, such as previous transactions. Takes no device. */
  default Signable completed(Context context) {
    return this;
  }

  /** Reviews with no device, from the paired accounts alone. */
  Review review(Context context);

  /**
   * Opens the app, makes sure that the device holds the expected account, and reviews with the
   * device's own keys and settings. It asks for no signature yet.
   */
  Signing connect(DeviceSession session, Context context);
}
