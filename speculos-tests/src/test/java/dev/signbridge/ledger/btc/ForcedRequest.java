package dev.signbridge.ledger.btc;

import dev.signbridge.apdu.Device;
import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.apdu.Reply;
import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.btc.internal.Protocol;
import dev.signbridge.psbt.Psbt;

/** Sends a request that the client would hold back, to see that the app does refuse it. */
public final class ForcedRequest {
  private ForcedRequest() {}

  public static Reply send(Device device, Psbt psbt) {
    try (DeviceSession session = DeviceSession.open(device)) {
      Wallet wallet = BitcoinApp.open(session, Network.MAINNET).walletFor(psbt);
      SigningRequest request = SigningPlan.of(psbt, wallet, account -> true).requests().get(0);
      Registration policy = Registration.ofStandard(wallet.key(request.account()).orElseThrow());
      DevicePsbt offer = new DevicePsbt(request);
      return new Channel(session)
          .run(
              Protocol.INS_SIGN_PSBT,
              Bytes.concat(offer.commitment(), policy.idAndHmac()),
              offer.interpreter().know(policy.policy()),
              ignored -> {});
    }
  }
}
