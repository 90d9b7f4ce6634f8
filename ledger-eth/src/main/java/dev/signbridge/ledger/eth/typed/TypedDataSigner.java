package dev.signbridge.ledger.eth.typed;

import dev.signbridge.apdu.Apdu;
import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.apdu.DeviceStatusException;
import dev.signbridge.apdu.Reply;
import dev.signbridge.apdu.StatusWord;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.RecoverableSignature;
import dev.signbridge.ledger.eth.EthereumApp;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.internal.Protocol;
import java.util.Set;
import java.util.TreeSet;

/** The Ethereum app's commands for typed data. Get one from {@link EthereumApp#typedData()}. */
public final class TypedDataSigner {
  /** No command has this P2. */
  private static final int P2_UNKNOWN = 0x02;

  private static final int SIGNATURE_SIZE = 65;
  private static final int V_BASE = 27;

  private final DeviceSession session;
  private final EthereumApp app;

  public TypedDataSigner(DeviceSession session, EthereumApp app) {
    this.session = session;
    this.app = app;
  }

  /**
   * Returns the settings that are on, with "Raw messages". The app does not report that one, but it
   * ignores all filters while it is on, even one that does not exist. Nothing is shown.
   */
  public Set<AppSetting> settings() {
    Set<AppSetting> settings = new TreeSet<>(app.settings());
    forget();
    session.send(Upload.define(Protocol.P2_STRUCT_NAME, Bytes.of('T')));
    if (filter(Protocol.P2_ACTIVATE_FILTERS).isOk() && filter(P2_UNKNOWN).isOk()) {
      settings.add(AppSetting.RAW_MESSAGES);
      forget();
    }
    return settings;
  }

  /**
   * Has the device sign, and returns r, s and a v of 27 or 28. It does not review.
   *
   * @throws SignBridgeException {@code bad_signature} unless that is the signer's signature of the
   *     hash that was computed here
   */
  public Bytes sign(KeyPath path, EvmAddress signer, TypedDataPlan plan) {
    TypedData data = plan.data();
    forget();
    Bytes request = Apdu.encodePath(path);
    if (plan.isByHash()) {
      request = Bytes.concat(request, data.domainHash(), data.messageHash());
    } else {
      Upload.of(data).forEach(command -> send(command, plan));
    }
    Bytes reply =
        send(
            new Apdu(
                Protocol.CLA,
                Protocol.INS_SIGN_TYPED_DATA,
                0,
                plan.isByHash() ? Protocol.P2_BY_HASH : Protocol.P2_IN_FULL,
                request),
            plan);
    if (reply.size() != SIGNATURE_SIZE) {
      throw Reply.malformed("a signature of %d bytes".formatted(reply.size()));
    }
    RecoverableSignature signature =
        RecoverableSignature.matching(reply.slice(1), data.signingHash(), signer.bytes())
            .orElseThrow(
                () ->
                    new SignBridgeException(
                        ErrorCode.BAD_SIGNATURE,
                        "The device's signature is not that of %s on this typed data. The signature was discarded."
                            .formatted(signer),
                        plan.isByHash()
                            ? "Update the Ethereum app and retry. If it happens again, stop using this device."
                            : "The app hashes some typed data wrongly. Update it, or sign with --by-hash."));
    return Bytes.concat(signature.rAndS(), Bytes.of(V_BASE + signature.parity()));
  }

  /** The app answers 6A80 both when a setting is off and when it cannot read the data. */
  private Bytes send(Apdu command, TypedDataPlan plan) {
    Reply reply = session.send(command);
    if (reply.status() != StatusWord.INVALID_DATA && reply.status() != Protocol.SW_NO_MEMORY) {
      return reply.orThrow("sign the typed data");
    }
    Set<AppSetting> needed = plan.preview().settings();
    if (needed.contains(AppSetting.BLIND_SIGNING)
        && !app.settings().contains(AppSetting.BLIND_SIGNING)) {
      SignBridgeException off = AppSetting.areOff(needed);
      throw new DeviceStatusException(off.code(), off.getMessage(), off.fix(), reply);
    }
    throw new DeviceStatusException(
        ErrorCode.DEVICE_REFUSED,
        "The device refused the typed data (status %s)."
            .formatted(StatusWord.format(reply.status())),
        plan.isByHash()
            ? "Update the Ethereum app and retry."
            : "Update the Ethereum app, or sign with --by-hash.",
        reply);
  }

  /** The app keeps the types of an unfinished request until one of these commands fails. */
  private void forget() {
    session.send(Upload.define(P2_UNKNOWN, Bytes.EMPTY));
  }

  private Reply filter(int p2) {
    return session.send(new Apdu(Protocol.CLA, Protocol.INS_FILTER, 0, p2, Bytes.EMPTY));
  }
}
