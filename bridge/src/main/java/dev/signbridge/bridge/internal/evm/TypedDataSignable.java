package dev.signbridge.bridge.internal.evm;

import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.internal.Context;
import dev.signbridge.bridge.internal.Signable;
import dev.signbridge.bridge.internal.Signing;
import dev.signbridge.ledger.eth.typed.TypedData;
import dev.signbridge.ledger.eth.typed.TypedDataPlan;
import dev.signbridge.ledger.eth.typed.TypedDataSigner;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.typed.TypedDataReview;
import java.util.Optional;
import java.util.Set;

/** Typed data on its way to a signature. */
public record TypedDataSignable(TypedData data) implements Signable {
  @Override
  public Review review(Context context) {
    return TypedDataReview.of(
        TypedDataPlan.of(data, Set.of(), context.options().byHash()),
        EvmKey.paired(context, data.from()),
        context.now());
  }

  /** Whatever the app cannot take in full goes by hash. */
  @Override
  public Optional<Review> refusedInAdvance(Context context) {
    return Optional.empty();
  }

  @Override
  public Signing connect(DeviceSession session, Context context) {
    EvmKey key = EvmKey.onDevice(session, context, data.from());
    TypedDataSigner signer = key.app().typedData();
    Set<AppSetting> settings = signer.settings();
    TypedDataPlan plan = TypedDataPlan.of(data, settings, context.options().byHash());
    return new Signing(
        key.app().info(),
        settings,
        TypedDataReview.of(plan, key.sender(), context.now()),
        (review, listener) ->
            SignResult.ofSignature(review, "0x" + signer.sign(key.path(), key.address(), plan)));
  }
}
