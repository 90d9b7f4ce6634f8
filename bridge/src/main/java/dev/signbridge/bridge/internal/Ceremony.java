package dev.signbridge.bridge.internal;

import static java.util.stream.Collectors.joining;

import dev.signbridge.apdu.AppInfo;
import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.apdu.screen.DeviceWarning;
import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.Address;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Review;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The one way from a review to a signature, whatever the chain and the front end. */
public final class Ceremony {
  private Ceremony() {}

  public static SignResult sign(
      Recorder recorder, Signing signing, SignOptions options, Listener listener) {
    Review review = noteAppVersion(signing.review(), signing.app());
    listener.onReview(review);
    try {
      requireReady(review, signing, options, listener);
    } catch (SignBridgeException refusal) {
      throw recorder.refused(review, refusal);
    }
    listener.onInstruction(
        "Compare the Ledger's screens with the review, and sign only if they agree.");
    return recorder.around(review, listener, () -> signing.signer().sign(review, listener));
  }

  /** Has the device show an address, and returns once the person has confirmed it. */
  public static void show(
      Workspace workspace, DeviceSession session, Address address, Listener listener) {
    ChainFamily family = address.account().family();
    String chain =
        switch (family) {
          case BITCOIN -> "bitcoin";
          case EVM -> "ethereum";
          case TRON -> "tron";
        };
    listener.onAddress(address);
    Recorder.showing(
        workspace,
        chain,
        address.text(),
        address.path().toString(),
        listener,
        () -> Chains.of(family).show(session, address));
  }

  private static void requireReady(
      Review review, Signing signing, SignOptions options, Listener listener) {
    review.requirePassed();
    Set<AppSetting> off = new TreeSet<>(review.requiredSettings());
    off.removeAll(signing.settingsOn());
    if (!off.isEmpty()) {
      throw AppSetting.areOff(off);
    }
    if (review.isRisky() && !options.acceptRisk() && !listener.acceptsRisk(review)) {
      throw riskNotAccepted(review);
    }
  }

  public static Review noteAppVersion(Review review, AppInfo onDevice) {
    return review.prompts().stream()
        .map(prompt -> prompt.preview().app())
        .filter(recorded -> !recorded.version().equals(onDevice.version()))
        .findFirst()
        .map(
            recorded ->
                new Notice(
                    "app-version",
                    "The device runs %s and the screens were recorded on %s, so the wording may differ."
                        .formatted(onDevice, recorded.version())))
        .map(notice -> review.toBuilder().add(notice).build())
        .orElse(review);
  }

  private static SignBridgeException riskNotAccepted(Review review) {
    String subject = review.subject().noun();
    List<String> risks = new ArrayList<>();
    review.risks().forEach(risk -> risks.add(risk.message()));
    if (review.mode() == Mode.OPAQUE) {
      risks.add("Nothing that the device shows binds this %s.".formatted(subject));
    } else if (review.mode() == Mode.BLIND) {
      risks.add("The device shows only a hash of this %s.".formatted(subject));
    } else if (!review.deviceWarnings().isEmpty()) {
      risks.add(
          "The device raises a warning for this %s: %s."
              .formatted(
                  subject,
                  review.deviceWarnings().stream().map(DeviceWarning::id).collect(joining(", "))));
    }
    return new SignBridgeException(
        ErrorCode.RISK_NOT_ACCEPTED,
        String.join(" ", risks),
        "Read the review. To sign all the same, add --accept-risk.");
  }
}
