package dev.signbridge.bridge.internal.evm;

import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.internal.Context;
import dev.signbridge.bridge.internal.Signable;
import dev.signbridge.bridge.internal.Signing;
import dev.signbridge.ledger.eth.EthereumApp;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.SignedTransaction;
import dev.signbridge.ledger.eth.TransactionRequest;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.evm.EvmReviewer;
import dev.signbridge.verify.evm.Sender;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** An EVM transaction on its way to a signature. */
record EvmSignable(TransactionRequest request) implements Signable {
  @Override
  public Review review(Context context) {
    return EvmReviewer.review(request, pairedSender(context, request.from()));
  }

  @Override
  public Signing connect(DeviceSession session, Context context) {
    KeyPath path = EvmAccounts.path(context.options().account());
    EthereumApp app = EthereumApp.open(session);
    EvmAddress signer = signerOnDevice(app, context, request.from());
    return new Signing(
        app.info(),
        app.settings(),
        EvmReviewer.review(request, new Sender(path, Optional.of(signer))),
        (review, listener) -> result(review, app.sign(path, signer, request.transaction())));
  }

  /** Several seeds may be paired at the path. The named sender says which one is meant. */
  static Sender pairedSender(Context context, Optional<EvmAddress> named) {
    KeyPath path = EvmAccounts.path(context.options().account());
    List<EvmAddress> paired =
        EvmAccounts.at(path, context.paired()).stream()
            .map(account -> EvmAddress.parse(account.address()))
            .toList();
    return new Sender(path, named.filter(paired::contains).or(() -> paired.stream().findFirst()));
  }

  static EvmAddress signerOnDevice(EthereumApp app, Context context, Optional<EvmAddress> named) {
    Account account = EvmAccounts.read(app, EvmAccounts.path(context.options().account()));
    context.requirePairedIfAny(account);
    EvmAddress signer = EvmAddress.parse(account.address());
    if (named.isPresent() && !named.get().equals(signer)) {
      throw wrongSender(named.get(), account, context.paired());
    }
    return signer;
  }

  private static SignResult result(Review review, SignedTransaction signed) {
    return new SignResult(
        review,
        Optional.of("0x" + signed.encoded()),
        Optional.of("0x" + signed.txid()),
        Optional.empty(),
        Optional.empty(),
        Map.of());
  }

  private static SignBridgeException wrongSender(
      EvmAddress from, Account onDevice, List<Account> paired) {
    String fix =
        paired.stream()
            .filter(account -> account.wallet().equals(onDevice.wallet()))
            .filter(account -> account.address().equals(from.toString()))
            .findFirst()
            .map(account -> "That address is paired: add --path \"%s\".".formatted(account.path()))
            .orElse(
                "Choose its account with --account or --path, or connect the Ledger that holds it.");
    return new SignBridgeException(
        ErrorCode.WRONG_ACCOUNT,
        "The request is from %s, but at %s this device has %s."
            .formatted(from, onDevice.path(), onDevice.address()),
        fix);
  }
}
