package dev.signbridge.bridge.internal.hwi;

import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.Address;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.verify.Review;

/**
 * Settles risks where there is no terminal to ask at. What the device itself warns of is left to
 * the person who reads it there. An opaque transaction is not: the device lists outputs that the
 * signature does not hold anyone to, and only the review, which Bitcoin Core hides, says so.
 */
record Unattended(Listener narrator, Workspace workspace) implements Listener {
  /** Replaces the advice to add --accept-risk, which HWI does not have. */
  static SignBridgeException reworded(SignBridgeException failure) {
    return failure.code() != ErrorCode.RISK_NOT_ACCEPTED
        ? failure
        : new SignBridgeException(
            failure.code(),
            failure.getMessage(),
            "Read its review and sign it with `signbridge sign`, or set rules.hwi_opaque = true in config.toml.",
            failure);
  }

  @Override
  public boolean acceptsRisk(Review review) {
    boolean deviceTellsAll = review.mode() != Mode.OPAQUE && review.risks().isEmpty();
    return deviceTellsAll || workspace.config().rules().allowsOpaqueOverHwi();
  }

  @Override
  public void onReview(Review review) {
    narrator.onReview(review);
  }

  @Override
  public void onAddress(Address address) {
    narrator.onAddress(address);
  }

  @Override
  public void onInstruction(String instruction) {
    narrator.onInstruction(instruction);
  }

  @Override
  public void onProgress(String stage, int done, int total) {
    narrator.onProgress(stage, done, total);
  }
}
