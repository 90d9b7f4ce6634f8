package dev.signbridge.bridge.internal.evm;

import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.internal.Context;
import dev.signbridge.bridge.internal.Signable;
import dev.signbridge.bridge.internal.Signing;
import dev.signbridge.ledger.eth.EthereumApp;
import dev.signbridge.ledger.eth.SignedTransaction;
import dev.signbridge.ledger.eth.TransactionRequest;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.evm.EvmReviewer;
import java.util.Map;
import java.util.Optional;

/** An EVM transaction on its way to a signature. */
record EvmSignable(TransactionRequest request) implements Signable {
  @Override
  public Review review(Context context) {
    return EvmReviewer.review(request, EvmKey.paired(context, request.from()));
  }

  @Override
  public Signing connect(DeviceSession session, Context context) {
    EvmKey key = EvmKey.onDevice(session, context, request.from());
    EthereumApp app = key.app();
    return new Signing(
        app.info(),
        app.settings(),
        EvmReviewer.review(request, key.sender()),
        (review, listener) ->
            result(review, app.sign(key.path(), key.address(), request.transaction())));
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
}
