package dev.signbridge.bridge.internal.bitcoin;

import dev.signbridge.apdu.AppInfo;
import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.apdu.screen.DeviceWarning;
import dev.signbridge.apdu.screen.Preview;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.internal.Context;
import dev.signbridge.bridge.internal.Signable;
import dev.signbridge.bridge.internal.Signing;
import dev.signbridge.ledger.btc.AccountKey;
import dev.signbridge.ledger.btc.BitcoinApp;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.btc.SigningPlan;
import dev.signbridge.ledger.btc.SigningRequest;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.bitcoin.BitcoinReview;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A PSBT on its way to the device.
 *
 * @param given the caller's own, which goes back with nothing but signatures added
 * @param working the same with the previous transactions that the options brought
 */
record PsbtSignable(Psbt given, Psbt working) implements Signable {
  @Override
  public Signable completed(Context context) {
    SignOptions options = context.options();
    boolean asked = options.hydrate() || !options.previousTransactions().isEmpty();
    // The review refuses a PSBT that is too long for the app, so nothing is fetched for it.
    if (!asked || given.inputs().size() > SigningRequest.MAX_COUNT) {
      return this;
    }
    return new PsbtSignable(given, PsbtFiles.hydrate(given, context));
  }

  @Override
  public Review review(Context context) {
    LikelySigner signer = new LikelySigner(working, context);
    SigningPlan plan = signer.plan(working, signer.wallet(context.paired()));
    Review review = BitcoinReview.of(plan);
    if (signer.isCertain() || plan.requests().isEmpty()) {
      return review;
    }
    String assumed =
        "The inputs name several seeds. This review is for %s; another device shows other screens."
            .formatted(plan.wallet().fingerprint());
    return review.toBuilder().add(new Notice("assumed-signer", assumed)).build();
  }

  @Override
  public Optional<Review> refusedInAdvance(Context context) {
    LikelySigner signer = new LikelySigner(working, context);
    SigningPlan plan = signer.plan(working, signer.wallet(List.of()));
    boolean refused =
        plan.requests().stream().anyMatch(request -> request.preview().refusal().isPresent());
    return refused && signer.seeds().size() < 2
        ? Optional.of(BitcoinReview.of(plan))
        : Optional.empty();
  }

  @Override
  public Signing connect(DeviceSession session, Context context) {
    LikelySigner signer = new LikelySigner(working, context);
    // What the PSBT itself rules out needs no device. The keys are then the device's alone.
    SigningPlan expected = signer.plan(working, signer.wallet(List.of()));
    if (signer.seeds().size() < 2) {
      requireWork(expected);
    }
    Network network = signer.network();
    BitcoinApp app = BitcoinApp.open(session, network);
    if (!signer.seeds().contains(app.fingerprint())) {
      throw new SignBridgeException(
          ErrorCode.WRONG_ACCOUNT,
          "The PSBT spends from the seed %s, and this device holds %s."
              .formatted(expected.wallet().fingerprint(), app.fingerprint()),
          "Connect the Ledger that holds the account, and check its passphrase.");
    }
    SigningPlan plan = signer.plan(working, app.walletFor(working));
    requireWork(plan);
    for (SigningRequest request : plan.requests()) {
      if (request.policy().isEmpty()) {
        AccountKey key = plan.wallet().key(request.account()).orElseThrow();
        context.requirePairedIfAny(BitcoinAccounts.of(key, network));
      }
    }
    return new Signing(
        app.info(),
        Set.of(),
        noteSighashSetting(BitcoinReview.of(plan), app.info()),
        new PsbtSigner(app, plan, given));
  }

  private static void requireWork(SigningPlan plan) {
    Optional<Preview.Refusal> idle = plan.emptyPreview().flatMap(Preview::refusal);
    if (idle.isPresent()) {
      throw new SignBridgeException(
          ErrorCode.NOTHING_TO_SIGN, idle.get().reason(), idle.get().fix());
    }
  }

  private static Review noteSighashSetting(Review review, AppInfo app) {
    if (!app.isAtLeast(2, 5, 0)
        || !review.deviceWarnings().contains(DeviceWarning.NON_DEFAULT_SIGHASH)) {
      return review;
    }
    String message = "From version 2.5.0 the app refuses this sighash until its settings allow it.";
    return review.toBuilder().add(new Notice("sighash-setting", message)).build();
  }
}
