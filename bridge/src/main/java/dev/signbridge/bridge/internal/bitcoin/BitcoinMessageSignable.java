package dev.signbridge.bridge.internal.bitcoin;

import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.internal.Context;
import dev.signbridge.bridge.internal.Signable;
import dev.signbridge.bridge.internal.Signing;
import dev.signbridge.ledger.btc.AccountKey;
import dev.signbridge.ledger.btc.AddressType;
import dev.signbridge.ledger.btc.BitcoinApp;
import dev.signbridge.ledger.btc.BitcoinMessage;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.message.MessageReview;
import java.util.Optional;
import java.util.Set;

/**
 * A Bitcoin message on its way to a signature.
 *
 * @param path of the key
 * @param type of the address that the signature's header names
 */
public record BitcoinMessageSignable(
    BitcoinMessage message, Network network, KeyPath path, AddressType type) implements Signable {
  private static final int ACCOUNT_STEPS = 3;

  /** A chosen path is the key's own. Otherwise the key is the account's first. */
  public static BitcoinMessageSignable of(Bytes message, AccountChoice choice) {
    Network network =
        choice
            .network()
            .map(Network::parse)
            .or(() -> choice.path().flatMap(Network::ofPath))
            .orElse(Network.MAINNET);
    KeyPath path =
        choice
            .path()
            .orElseGet(
                () ->
                    new BitcoinChoice(choice).paths(network).get(0).append(AccountKey.RECEIVE, 0));
    AddressType type =
        choice
            .addressType()
            .map(BitcoinChoice::parseType)
            .or(() -> AddressType.ofPath(path))
            .orElse(AddressType.LEGACY);
    if (type == AddressType.TAPROOT) {
      throw new SignBridgeException(
          ErrorCode.INVALID_ARGUMENT,
          "A taproot address signs messages only by BIP 322, which the Bitcoin app does not have.",
          "Sign with a segwit, p2sh-segwit or legacy address.");
    }
    return new BitcoinMessageSignable(new BitcoinMessage(message), network, path, type);
  }

  @Override
  public Review review(Context context) {
    return reviewFor(
        context.paired().stream()
            .filter(account -> account().equals(Optional.of(account.path())))
            .findFirst()
            .map(
                account -> BitcoinAccounts.key(account).xpub().derive(path.step(3), path.step(4))));
  }

  @Override
  public Signing connect(DeviceSession session, Context context) {
    BitcoinApp app = BitcoinApp.open(session, network);
    account()
        .ifPresent(
            account ->
                context.requirePairedIfAny(BitcoinAccounts.of(app.account(account), network)));
    Optional<Bytes> key = app.usualKey(path);
    return new Signing(
        app.info(),
        Set.of(),
        reviewFor(key),
        (review, listener) -> {
          Bytes signer = key.orElseGet(() -> confirmedKey(app, listener));
          return SignResult.ofSignature(
              review.toBuilder().detail("from", address(signer)).build(),
              app.sign(path, signer, message).as(type).toBase64());
        });
  }

  private Bytes confirmedKey(BitcoinApp app, Listener listener) {
    listener.onInstruction(
        "The path %s is unusual, so first approve its public key, which checks the signature."
            .formatted(path));
    return app.xpub(path, true).publicKey();
  }

  /** Returns the standard account that has the key among its addresses. */
  private Optional<KeyPath> account() {
    return path.size() == ACCOUNT_STEPS + 2 && !path.isHardened(3) && !path.isHardened(4)
        ? Optional.of(path.prefix(ACCOUNT_STEPS)).filter(AccountKey::isStandard)
        : Optional.empty();
  }

  private String address(Bytes key) {
    return network.address(type.script(key)).orElseThrow();
  }

  private Review reviewFor(Optional<Bytes> key) {
    return MessageReview.of(message, network, path, key.map(this::address));
  }
}
