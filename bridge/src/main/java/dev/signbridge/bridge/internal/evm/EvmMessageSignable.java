package dev.signbridge.bridge.internal.evm;

import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.internal.Context;
import dev.signbridge.bridge.internal.Signable;
import dev.signbridge.bridge.internal.Signing;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.PersonalMessage;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.evm.Sender;
import dev.signbridge.verify.message.MessageReview;
import java.util.Set;

/** An EIP-191 message on its way to a signature. */
public record EvmMessageSignable(PersonalMessage message) implements Signable {
  @Override
  public Review review(Context context) {
    return reviewFor(EvmKey.paired(context));
  }

  @Override
  public Signing connect(DeviceSession session, Context context) {
    EvmKey key = EvmKey.onDevice(session, context);
    return new Signing(
        key.app().info(),
        Set.of(),
        reviewFor(key.sender()),
        (review, listener) ->
            SignResult.ofSignature(
                review, "0x" + key.app().sign(key.path(), key.address(), message)));
  }

  private Review reviewFor(Sender sender) {
    return MessageReview.of(message, sender.path(), sender.address().map(EvmAddress::toString));
  }
}
