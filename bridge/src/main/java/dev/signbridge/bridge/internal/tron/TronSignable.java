package dev.signbridge.bridge.internal.tron;

import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.internal.Context;
import dev.signbridge.bridge.internal.Signable;
import dev.signbridge.bridge.internal.Signing;
import dev.signbridge.ledger.tron.SigningPlan;
import dev.signbridge.ledger.tron.TronAddress;
import dev.signbridge.ledger.tron.TronApp;
import dev.signbridge.ledger.tron.TronSignature;
import dev.signbridge.ledger.tron.TronTransaction;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.tron.TronReview;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A TRON transaction, and the search for the key that signs it. */
final class TronSignable implements Signable {
  private static final int ACCOUNTS_SEARCHED = 20;

  private record Key(KeyPath path, TronAddress address) {
    static Key of(Account account) {
      return new Key(account.path(), TronAddress.parse(account.address()));
    }
  }

  private final TronTransaction transaction;
  private final TronAddress owner;

  TronSignable(TronTransaction transaction) {
    this.transaction = transaction;
    this.owner = transaction.contract().owner();
  }

  @Override
  public Review review(Context context) {
    Optional<KeyPath> chosen = TronChain.path(context.options().account());
    List<Key> keys =
        context.paired().stream()
            .map(Key::of)
            .filter(key -> chosen.isEmpty() || chosen.get().equals(key.path()))
            .toList();
    Optional<Key> signer =
        keys.stream()
            .filter(this::isOwner)
            .findFirst()
            .or(() -> chosen.flatMap(path -> keys.stream().findFirst()));
    SigningPlan plan = plan(signer.map(Key::address).orElse(owner), Set.of(), context);
    return TronReview.of(plan, signer.map(Key::path), context.now());
  }

  @Override
  public Signing connect(DeviceSession session, Context context) {
    Optional<KeyPath> chosen = TronChain.path(context.options().account());
    TronApp app = TronApp.open(session);
    Set<AppSetting> settings = app.settings();
    Key key = chosen.isPresent() ? chosenKey(app, chosen.get(), context) : ownersKey(app, context);
    SigningPlan plan = plan(key.address(), settings, context);
    return new Signing(
        app.info(),
        settings,
        TronReview.of(plan, Optional.of(key.path()), context.now()),
        (review, listener) -> result(review, app.sign(key.path(), plan)));
  }

  private SigningPlan plan(TronAddress signer, Set<AppSetting> settings, Context context) {
    return context.options().byHash()
        ? SigningPlan.byHash(transaction, signer)
        : SigningPlan.of(transaction, signer, settings);
  }

  /** Permission 0 may list other keys too, but we cannot tell those from a mistaken account. */
  private Key chosenKey(TronApp app, KeyPath path, Context context) {
    Account account = TronChain.account(app, path);
    Key key = Key.of(account);
    if (isOwner(key)) {
      return key;
    }
    if (transaction.permissionId() == 0) {
      throw new SignBridgeException(
          ErrorCode.WRONG_ACCOUNT,
          "The transaction is from %s, but at %s this device has %s."
              .formatted(owner, path, key.address()),
          "Leave out --account and --path to have the account found, or connect the Ledger that holds it.");
    }
    context.requirePairedIfAny(account);
    return key;
  }

  private Key ownersKey(TronApp app, Context context) {
    List<KeyPath> paths =
        Stream.concat(
                context.paired().stream().map(Key::of).filter(this::isOwner).map(Key::path),
                IntStream.range(0, ACCOUNTS_SEARCHED).mapToObj(TronApp::accountPath))
            .distinct()
            .toList();
    for (KeyPath path : paths) {
      if (app.address(path).equals(owner)) {
        return new Key(path, owner);
      }
    }
    throw new SignBridgeException(
        ErrorCode.WRONG_ACCOUNT,
        "The transaction is from %s, which is not among this device's paired accounts or its first %d."
            .formatted(owner, ACCOUNTS_SEARCHED),
        "Connect the Ledger that holds it and check its passphrase, or name the key with --account or --path.");
  }

  private boolean isOwner(Key key) {
    return key.address().equals(owner);
  }

  private SignResult result(Review review, TronSignature signature) {
    return new SignResult(
        review,
        Optional.of(transaction.signedWith(signature).toHex()),
        Optional.of(transaction.txid().toHex()),
        Optional.empty(),
        Optional.of(signature.toBytes().toHex()),
        Map.of());
  }
}
