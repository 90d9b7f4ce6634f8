package dev.signbridge.bridge.internal.evm;

import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.base.KeyPath;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.internal.Context;
import dev.signbridge.bridge.internal.Signable;
import dev.signbridge.bridge.internal.Signing;
import dev.signbridge.ledger.eth.EthereumApp;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.typed.TypedData;
import dev.signbridge.ledger.eth.typed.TypedDataPlan;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.evm.Sender;
import dev.signbridge.verify.typed.TypedDataReview;
import java.util.Optional;
import java.util.Set;

/** Typed data on its way to a signature. */
public record TypedDataSignable(TypedData data) implements Signable {
  @Override
  public Review review(Context context) {
    return TypedDataReview.of(
        TypedDataPlan.of(data, Set.of(), context.options().byHash()),
        EvmSignable.pairedSender(context, data.from()),
        context.now());
  }

  /** Whatever the app cannot take in full goes by hash. */
  @Override
  public Optional<Review> refusedInAdvance(Context context) {
    return Optional.empty();
  }

  @Override
  public Signing connect(DeviceSession session, Context context) {
    KeyPath path = EvmAccounts.path(context.options().account());
    EthereumApp app = EthereumApp.open(session);
    EvmAddress signer = EvmSignable.signerOnDevice(app, context, data.from());
    Set<AppSetting> settings = app.typedData().settings();
    TypedDataPlan plan = TypedDataPlan.of(data, settings, context.options().byHash());
    return new Signing(
        app.info(),
        settings,
        TypedDataReview.of(plan, new Sender(path, Optional.of(signer)), context.now()),
        (review, listener) ->
            SignResult.ofSignature(review, "0x" + app.typedData().sign(path, signer, plan)));
  }
}
