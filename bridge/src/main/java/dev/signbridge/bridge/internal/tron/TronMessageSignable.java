package dev.signbridge.bridge.internal.tron;

import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.base.KeyPath;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.internal.Context;
import dev.signbridge.bridge.internal.Signable;
import dev.signbridge.bridge.internal.Signing;
import dev.signbridge.ledger.tron.TronAddress;
import dev.signbridge.ledger.tron.TronApp;
import dev.signbridge.ledger.tron.TronMessage;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.message.MessageReview;
import java.util.Optional;
import java.util.Set;

/** A TRON message on its way to a signature. */
public record TronMessageSignable(TronMessage message) implements Signable {
  @Override
  public Review review(Context context) {
    KeyPath path = TronChain.pathOrFirst(context.options().account());
    return MessageReview.of(
        message,
        path,
        context.paired().stream()
            .filter(account -> account.path().equals(path))
            .findFirst()
            .map(Account::address));
  }

  @Override
  public Signing connect(DeviceSession session, Context context) {
    KeyPath path = TronChain.pathOrFirst(context.options().account());
    TronApp app = TronApp.open(session);
    Account account = TronChain.account(app, path);
    context.requirePairedIfAny(account);
    return new Signing(
        app.info(),
        Set.of(),
        MessageReview.of(message, path, Optional.of(account.address())),
        (review, listener) ->
            SignResult.ofSignature(
                review, "0x" + app.sign(path, TronAddress.parse(account.address()), message)));
  }
}
