package dev.signbridge.bridge.messages;

import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.Address;
import dev.signbridge.bridge.internal.Context;
import dev.signbridge.bridge.internal.Signable;
import dev.signbridge.bridge.internal.Signing;
import dev.signbridge.verify.Review;
import java.util.List;

/** Has one paired address sign, where several seeds may be paired at its path. */
record SignedAs(Address address, Signable message) implements Signable {
  @Override
  public Review review(Context context) {
    return message.review(narrowed(context));
  }

  @Override
  public Signing connect(DeviceSession session, Context context) {
    Signing signing = message.connect(session, narrowed(context));
    if (!address.text().equals(signing.review().details().get("from"))) {
      throw new SignBridgeException(
          ErrorCode.WRONG_ACCOUNT,
          "This device does not have %s at %s.".formatted(address.text(), address.path()),
          "Connect the Ledger that holds it, and check its passphrase.");
    }
    return signing;
  }

  private Context narrowed(Context context) {
    return new Context(
        context.options(),
        List.of(address.account()),
        context.now(),
        context.config(),
        context.home());
  }
}
