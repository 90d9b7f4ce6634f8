package dev.signbridge.bridge.internal.evm;

import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.internal.Context;
import dev.signbridge.bridge.internal.Signable;
import dev.signbridge.bridge.internal.Signing;
import dev.signbridge.ledger.eth.Authorization;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.evm.DelegationReview;
import java.util.Set;

/** An EIP-7702 authorization on its way to a signature. */
public record AuthorizationSignable(Authorization terms) implements Signable {
  @Override
  public Review review(Context context) {
    return DelegationReview.of(terms, EvmKey.paired(context));
  }

  @Override
  public Signing connect(DeviceSession session, Context context) {
    EvmKey key = EvmKey.onDevice(session, context);
    // The app does not report this setting, so only its refusal tells that it is off.
    return new Signing(
        key.app().info(),
        Set.of(AppSetting.SMART_ACCOUNTS),
        DelegationReview.of(terms, key.sender()),
        (review, listener) ->
            SignResult.ofSignature(
                review, "0x" + key.app().sign(key.path(), key.address(), terms)));
  }
}
