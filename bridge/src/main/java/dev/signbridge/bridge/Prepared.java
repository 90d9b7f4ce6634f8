package dev.signbridge.bridge;

import dev.signbridge.verify.Review;
import java.time.Instant;

/**
 * What every prepare tool returns, beside its own figures.
 *
 * @param handle names exactly these bytes, for any process that shares the home folder
 * @param expiresAt after which the handle can no longer be signed
 * @param testSeed whether the account is of the public test seed
 */
public record Prepared(
    String handle,
    Instant expiresAt,
    String description,
    boolean testSeed,
    Verification verification,
    Review review) {
  /**
   * A SHA-256 of the unsigned bytes, by which two programs can tell that they mean the same. No
   * device shows it: what to compare there is in the review.
   */
  public record Verification(String payloadHash, String payloadHashShort) {}
}
