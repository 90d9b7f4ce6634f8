package dev.signbridge.bridge.handles;

import dev.signbridge.bridge.internal.catalogue.Argument;
import org.jspecify.annotations.Nullable;

/** The arguments of {@link HandleTools#send}. */
public final class SendRequest {
  @Argument(value = "The handle that a prepare tool returned.", positional = true)
  final String handle;

  @Argument("Must be true: the user has seen the review and wants it sent.")
  final boolean confirmed;

  @Argument("From preview_send. If given, it must be that of the bytes to be signed.")
  @Nullable String previewToken;

  @Argument(value = "The user's answer.", choices = "send")
  @Nullable String userDecision;

  @Argument("Has no effect: sending again re-broadcasts the same bytes, and is always safe.")
  @Nullable Boolean acknowledgeRetryRiskAfterAmbiguousFailure;

  @Argument(
      "Sign even if the device does not show it clearly, or warns. Over MCP the owner's rules decide instead.")
  boolean acceptRisk;

  /** Names the handle. {@code confirmed} must be true, and says that the user wants it sent. */
  public SendRequest(String handle, boolean confirmed) {
    this.handle = handle;
    this.confirmed = confirmed;
  }

  /** Refuses the send unless the bytes are still those of this preview. */
  public SendRequest previewToken(String previewToken) {
    this.previewToken = previewToken;
    return this;
  }

  /** Consents to a transaction that is not clear or that raises a device warning. */
  public SendRequest acceptRisk(boolean acceptRisk) {
    this.acceptRisk = acceptRisk;
    return this;
  }
}
