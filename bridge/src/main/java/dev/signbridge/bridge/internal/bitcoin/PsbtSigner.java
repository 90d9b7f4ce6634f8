package dev.signbridge.bridge.internal.bitcoin;

import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.internal.Signing;
import dev.signbridge.ledger.btc.BitcoinApp;
import dev.signbridge.ledger.btc.InputSignature;
import dev.signbridge.ledger.btc.PolicyAccount;
import dev.signbridge.ledger.btc.Progress;
import dev.signbridge.ledger.btc.SigningPlan;
import dev.signbridge.ledger.btc.SigningRequest;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.Transaction;
import dev.signbridge.verify.Review;
import java.util.List;
import java.util.Optional;

/** Has each account of a plan sign in turn, and extracts the transaction if that completes it. */
record PsbtSigner(BitcoinApp app, SigningPlan plan, Psbt given) implements Signing.Signer {
  @Override
  public SignResult sign(Review review, Listener listener) {
    Psbt returned = given;
    Psbt complete = plan.withScripts();
    for (SigningRequest request : plan.requests()) {
      announce(request, listener);
      for (InputSignature signature : app.sign(request, progressOf(listener))) {
        returned = signature.addTo(returned);
        complete = signature.addTo(complete);
      }
    }
    Optional<Transaction> signed = plan.extract(complete);
    return new SignResult(
        review,
        signed.map(transaction -> transaction.serialize().toHex()),
        signed.map(Transaction::txid),
        Optional.of(returned.toBase64()),
        Optional.empty(),
        plan.skipped());
  }

  private void announce(SigningRequest request, Listener listener) {
    List<SigningRequest> all = plan.requests();
    if (all.size() > 1) {
      listener.onInstruction(
          "Approval %d of %d is for the account %s."
              .formatted(
                  all.indexOf(request) + 1,
                  all.size(),
                  request.policy().map(PolicyAccount::name).orElse(request.account().toString())));
    }
  }

  private static Progress progressOf(Listener listener) {
    return (stage, done, total) ->
        listener.onProgress(
            stage == Progress.Stage.READING_INPUTS ? "Reading inputs" : "Signing inputs",
            done,
            total);
  }
}
