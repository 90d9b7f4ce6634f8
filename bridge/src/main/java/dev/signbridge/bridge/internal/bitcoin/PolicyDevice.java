package dev.signbridge.bridge.internal.bitcoin;

import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.internal.Ceremony;
import dev.signbridge.bridge.internal.Recorder;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.policies.Policy;
import dev.signbridge.ledger.btc.BitcoinApp;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.btc.PolicyAccount;
import dev.signbridge.ledger.btc.Registration;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.bitcoin.PolicyReview;
import java.util.function.Supplier;

/** Puts a policy, stored or not, before the person at the device. It stores no policy. */
public record PolicyDevice(Workspace workspace, Listener listener) {
  /** Returns the policy with this device's proof, and asks only if it has none that works. */
  public Policy register(Policy policy) {
    PolicyAccount account = Policies.account(policy);
    Network network = Network.parse(policy.network());
    try (DeviceSession session = workspace.openDevice(listener)) {
      BitcoinApp app = BitcoinApp.open(session, network);
      if (app.accepts(account)) {
        listener.onInstruction("This device has registered the policy already.");
        return policy;
      }
      Review review =
          Ceremony.noteAppVersion(
              PolicyReview.ofRegistration(
                  account, network, app.fingerprint(), app.confirmKeys(account)),
              app.info());
      Registration registration =
          prompt(
              review,
              "Compare the Ledger's screens with the review, and register only if they agree.",
              () -> app.register(account.policy()));
      Policy registered = policy.withProof(app.fingerprint().toHex(), registration.hmac().toHex());
      app.address(Policies.account(registered), false, 0, false);
      return registered;
    }
  }

  /** Returns the address once the person has confirmed it. Both sides derive it first. */
  public String show(Policy policy, boolean change, int index) {
    String address = policy.address(change, index);
    PolicyAccount account = Policies.account(policy);
    Network network = Network.parse(policy.network());
    try (DeviceSession session = workspace.openDevice(listener)) {
      BitcoinApp app = BitcoinApp.open(session, network);
      app.address(account, change, index, false);
      prompt(
          Ceremony.noteAppVersion(
              PolicyReview.ofAddress(account, network, change, index), app.info()),
          "Approve on the Ledger only if it shows this address and this name.",
          () -> app.address(account, change, index, true));
      return address;
    }
  }

  private <T> T prompt(Review review, String instruction, Supplier<T> request) {
    Recorder recorder = new Recorder(workspace);
    listener.onReview(review);
    if (review.refusal().isPresent()) {
      throw recorder.refused(review, review.refusal().get());
    }
    listener.onInstruction(instruction);
    return recorder.around(review, listener, request);
  }
}
