package dev.signbridge.ledger.tron;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.signbridge.apdu.Apdu;
import dev.signbridge.apdu.AppInfo;
import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.apdu.DeviceStatusException;
import dev.signbridge.apdu.Reply;
import dev.signbridge.apdu.screen.Preview;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.RecoverableSignature;
import dev.signbridge.ledger.tron.internal.Protocol;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Ledger's Tron app. Whatever it returns is recomputed or verified on the host. */
public final class TronApp {
  private static final int KEY_SIZE = 65;
  private static final int CONFIGURATION_SIZE = 4;
  private static final Map<Integer, AppSetting> SETTING_BY_STATUS =
      Map.of(
          Protocol.SW_DATA_OFF, AppSetting.TRANSACTION_DATA,
          Protocol.SW_SIGN_BY_HASH_OFF, AppSetting.SIGN_BY_HASH,
          Protocol.SW_CUSTOM_CONTRACTS_OFF, AppSetting.CUSTOM_CONTRACTS);

  private final DeviceSession session;
  private final AppInfo info;

  private TronApp(DeviceSession session, AppInfo info) {
    this.session = session;
    this.info = info;
  }

  /** Makes sure that the app is open. It is usable until the session closes or switches apps. */
  public static TronApp open(DeviceSession session) {
    return new TronApp(session, session.openApp(Protocol.APP.name()));
  }

  /** Returns the path of an account as Ledger Live counts them, from 0. */
  public static KeyPath accountPath(int index) {
    return Protocol.ROOT.append(KeyPath.hardened(index), 0, 0);
  }

  public AppInfo info() {
    return info;
  }

  /** Returns the settings that are switched on. */
  public Set<AppSetting> settings() {
    Bytes reply = send(Protocol.INS_GET_CONFIGURATION, 0, Bytes.EMPTY, "give its settings");
    if (reply.size() < CONFIGURATION_SIZE) {
      throw Reply.malformed("settings that are cut short");
    }
    return IntStream.range(0, Protocol.SETTING_BITS.size())
        .filter(bit -> (reply.at(0) >> bit & 1) == 1)
        .mapToObj(Protocol.SETTING_BITS::get)
        .collect(Collectors.toUnmodifiableSet());
  }

  /** Returns the address at a path, with no prompt. */
  public TronAddress address(KeyPath path) {
    return readAddress(
        send(Protocol.INS_GET_PUBLIC_KEY, Protocol.P1_SILENT, encode(path), "give an address"));
  }

  /** Shows the address at a path, and returns it once the person has approved it. */
  public TronAddress showAddress(KeyPath path) {
    return readAddress(
        send(
            Protocol.INS_GET_PUBLIC_KEY, Protocol.P1_CONFIRM, encode(path), "confirm the address"));
  }

  /**
   * Has the key at the path sign, and waits for the person's answer.
   *
   * @throws SignBridgeException {@code bad_signature} unless it recovers to the plan's signer,
   *     {@code declined}, {@code setting_off} or {@code device_refused}
   */
  public TronSignature sign(KeyPath path, SigningPlan plan) {
    TronTransaction transaction = plan.transaction();
    Bytes reply =
        plan.isByHash()
            ? send(
                Protocol.INS_SIGN_HASH,
                0,
                Bytes.concat(encode(path), transaction.txid()),
                "sign the hash")
            : sendChunks(Chunks.cut(encode(path), transaction));
    TronSignature signature =
        TronSignature.read(reply).orElseThrow(() -> Reply.malformed("an unreadable signature"));
    if (!signature.signer(transaction).equals(Optional.of(plan.signer()))) {
      throw badSignature("transaction", plan.signer());
    }
    return signature;
  }

  /**
   * Has the device sign a message that fits one command. It returns r, s and a v of 27 or 28, as
   * TronWeb writes them, once they are verified.
   */
  public Bytes sign(KeyPath path, TronAddress signer, TronMessage message) {
    Optional<Preview.Refusal> refusal = message.preview(path, signer.toString()).refusal();
    if (refusal.isPresent()) {
      throw new SignBridgeException(
          ErrorCode.DEVICE_WOULD_REFUSE, refusal.get().reason(), refusal.get().fix());
    }
    Bytes data = Bytes.concat(encode(path), Apdu.encodeSized(message.content()));
    return RecoverableSignature.read(
            send(Protocol.INS_SIGN_MESSAGE, Protocol.P1_FIRST, data, "sign the message"))
        .filter(
            signature ->
                signature.signer(message.signingHash()).equals(Optional.of(signer.accountId())))
        .orElseThrow(() -> badSignature("message", signer))
        .withV();
  }

  private static SignBridgeException badSignature(String subject, TronAddress signer) {
    return new SignBridgeException(
        ErrorCode.BAD_SIGNATURE,
        "The device's signature is not one of this %s by %s, and was discarded."
            .formatted(subject, signer),
        "Check that this is the right Ledger and account, update the Tron app and retry.");
  }

  private Bytes sendChunks(List<Bytes> chunks) {
    String action = "sign the transaction";
    int last = chunks.size() - 1;
    for (int i = 0; i < last; i++) {
      if (!send(
              Protocol.INS_SIGN,
              i == 0 ? Protocol.P1_FIRST : Protocol.P1_MORE,
              chunks.get(i),
              action)
          .isEmpty()) {
        throw Reply.malformed("an answer before it had the whole transaction");
      }
    }
    return send(
        Protocol.INS_SIGN,
        last == 0 ? Protocol.P1_ONLY : Protocol.P1_LAST,
        chunks.get(last),
        action);
  }

  private Bytes send(int ins, int p1, Bytes data, String action) {
    Apdu command = new Apdu(Protocol.CLA, ins, p1, 0, data);
    boolean showsNothing =
        ins == Protocol.INS_GET_CONFIGURATION
            || (ins == Protocol.INS_GET_PUBLIC_KEY && p1 == Protocol.P1_SILENT);
    Reply reply = showsNothing ? session.query(command) : session.send(command);
    AppSetting off = SETTING_BY_STATUS.get(reply.status());
    if (off != null) {
      SignBridgeException named = AppSetting.areOff(Set.of(off));
      throw new DeviceStatusException(named.code(), named.getMessage(), named.fix(), reply);
    }
    return reply.orThrow(action);
  }

  private static Bytes encode(KeyPath path) {
    if (!path.startsWith(Protocol.ROOT)) {
      throw new SignBridgeException(
          ErrorCode.INVALID_PATH,
          "The Tron app has no key at %s.".formatted(path),
          "Use a path that starts with %s, such as %s.".formatted(Protocol.ROOT, accountPath(0)));
    }
    return Apdu.encodePath(path);
  }

  /** The reply is the public key and the address as text, each after its length. */
  private static TronAddress readAddress(Bytes reply) {
    if (reply.size() <= KEY_SIZE || reply.at(0) != KEY_SIZE) {
      throw Reply.malformed("an unreadable public key");
    }
    TronAddress derived = TronAddress.ofPublicKey(reply.slice(1, 1 + KEY_SIZE));
    byte[] text = derived.toString().getBytes(US_ASCII);
    if (!reply
        .slice(1 + KEY_SIZE)
        .startsWith(Bytes.concat(Bytes.of(text.length), Bytes.copyOf(text)))) {
      throw new SignBridgeException(
          ErrorCode.ADDRESS_MISMATCH,
          "The device's address is not that of its own public key, which is %s.".formatted(derived),
          "Do not use this address. Update the Tron app and retry.");
    }
    return derived;
  }
}
