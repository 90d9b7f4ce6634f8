package dev.signbridge.bridge.internal;

import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.verify.Review;
import java.util.Optional;

/** A parsed transaction, message or other subject on its way to a review and a signature. */
public interface Signable {
  /** Adds what the options bring from outside, such as previous transactions. Takes no device. */
  default Signable completed(Context context) {
    return this;
  }

  /** Reviews with no device, from the paired accounts alone. */
  Review review(Context context);

  /** Returns the review if it is already certain that the app would refuse, whatever the device. */
  default Optional<Review> refusedInAdvance(Context context) {
    return Optional.of(review(context)).filter(Review::deviceWouldRefuse);
  }

  /**
   * Opens the app, makes sure that the device holds the expected account, and reviews with the
   * device's own keys and settings. It asks for no signature yet.
   */
  Signing connect(DeviceSession session, Context context);
}
