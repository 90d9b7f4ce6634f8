package dev.signbridge.ledger.eth;

import dev.signbridge.apdu.Apdu;
import dev.signbridge.apdu.AppInfo;
import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.apdu.DeviceStatusException;
import dev.signbridge.apdu.Reply;
import dev.signbridge.apdu.StatusWord;
import dev.signbridge.apdu.screen.Preview;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.RecoverableSignature;
import dev.signbridge.ledger.eth.internal.Protocol;
import dev.signbridge.ledger.eth.typed.TypedDataSigner;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.Set;

/** The commands of Ledger's Ethereum app. Whatever the device returns is checked on the host. */
public final class EthereumApp {
  public static final String NAME = "Ethereum";

  private static final int KEY_SIZE = 65;
  private static final int ADDRESS_DIGITS = 40;
  private static final int SIGNATURE_SIZE = 65;
  private static final int CONFIGURATION_SIZE = 4;
  private static final Set<Integer> PATH_REFUSALS =
      Set.of(Protocol.SW_PATH_NOT_HARDENED, Protocol.SW_PATH_NOT_ALLOWED);

  private final DeviceSession session;
  private final AppInfo info;

  private EthereumApp(DeviceSession session, AppInfo info) {
    this.session = session;
    this.info = info;
  }

  /** Opens the app if need be. */
  public static EthereumApp open(DeviceSession session) {
    AppInfo info = session.openApp(NAME);
    info.requireAtLeast(1, 10, 0);
    return new EthereumApp(session, info);
  }

  /** Returns the path of an account as Ledger Live numbers them, from 0. */
  public static KeyPath accountPath(int index) {
    return KeyPath.of(KeyPath.hardened(44), KeyPath.hardened(60), KeyPath.hardened(index), 0, 0);
  }

  public AppInfo info() {
    return info;
  }

  /** Returns the settings that are on, among those that the app reports. */
  public Set<AppSetting> settings() {
    Bytes reply = send(Protocol.INS_GET_CONFIGURATION, 0, Bytes.EMPTY).orThrow("list its settings");
    if (reply.size() < CONFIGURATION_SIZE) {
      throw Reply.malformed("settings that are cut short");
    }
    boolean blindSigning = (reply.at(0) & Protocol.FLAG_BLIND_SIGNING) != 0;
    return blindSigning ? Set.of(AppSetting.BLIND_SIGNING) : Set.of();
  }

  /** Returns its commands for typed data. */
  public TypedDataSigner typedData() {
    return new TypedDataSigner(session, this);
  }

  /** Reads an address with no prompt. */
  public EvmAddress address(KeyPath path) {
    return address(path, Protocol.P1_SILENT, "give the address at " + path);
  }

  /** Has the device show the address, and returns once the person has confirmed it. */
  public void show(KeyPath path, EvmAddress expected) {
    requireAccount(path, expected, address(path));
    requireAccount(path, expected, address(path, Protocol.P1_CONFIRM, "confirm the address"));
  }

  /**
   * Has the device sign, with the screens of {@link EthereumScreens#predict}. It does not review.
   *
   * @throws SignBridgeException {@code wrong_account} before any prompt if the key at the path is
   *     not the signer's, and {@code bad_signature} if the signature does not recover to it
   */
  public SignedTransaction sign(KeyPath path, EvmAddress signer, EvmTransaction transaction) {
    // Reading an address also clears what an unfinished command left, which would cost the token.
    requireAccount(path, signer, address(path));
    TokenScreens.token(transaction).ifPresent(this::provide);
    RecoverableSignature signature =
        verified(
            sendChunks(path, signer, transaction),
            transaction.signingHash(),
            signer,
            "transaction");
    return new SignedTransaction(signer, TransactionEncoder.signed(transaction, signature));
  }

  /** Has the device sign a message, and returns r, s and a v of 27 or 28 once they are verified. */
  public Bytes sign(KeyPath path, EvmAddress signer, PersonalMessage message) {
    requireAccount(path, signer, address(path));
    Bytes answer = Bytes.EMPTY;
    int p1 = Protocol.P1_FIRST_CHUNK;
    Bytes payload = Bytes.concat(Apdu.encodePath(path), Apdu.encodeSized(message.content()));
    for (int at = 0; at < payload.size(); at += Apdu.MAX_DATA) {
      Bytes chunk = payload.slice(at, Math.min(payload.size(), at + Apdu.MAX_DATA));
      Reply reply = send(Protocol.INS_SIGN_MESSAGE, p1, chunk);
      if (reply.status() == Protocol.SW_NO_MEMORY) {
        throw new DeviceStatusException(
            ErrorCode.DEVICE_REFUSED,
            "The Ethereum app has no room for this message (status 6A84).",
            "Quit the app and retry, or have the message shortened.",
            reply);
      }
      answer = reply.orThrow("sign the message");
      p1 = Protocol.P1_NEXT_CHUNK;
    }
    return verified(answer, message.signingHash(), signer, "message").withV();
  }

  /**
   * Has the device sign an authorization, and returns r, s and a v of 27 or 28 once they are
   * verified.
   *
   * @throws SignBridgeException {@code setting_off} unless "Smart accounts" is on
   */
  public Bytes sign(KeyPath path, EvmAddress signer, Authorization authorization) {
    requireAccount(path, signer, address(path));
    Optional<Preview.Refusal> refusal = authorization.preview(Optional.of(signer), "").refusal();
    Reply reply =
        send(
            Protocol.INS_SIGN_AUTHORIZATION,
            Protocol.P1_AUTHORIZATION,
            Bytes.concat(Apdu.encodePath(path), authorization.forDevice()));
    // The app has one status for a delegate that it does not list and for the setting.
    if (reply.status() == Protocol.SW_NOT_ALLOWED) {
      SignBridgeException cause =
          refusal
              .map(
                  why -> new SignBridgeException(ErrorCode.DEVICE_REFUSED, why.reason(), why.fix()))
              .orElseGet(() -> AppSetting.areOff(Set.of(AppSetting.SMART_ACCOUNTS)));
      throw new DeviceStatusException(cause.code(), cause.getMessage(), cause.fix(), reply);
    }
    Bytes answer = reply.orThrow("sign the authorization");
    return verified(answer, authorization.signingHash(), signer, "authorization").withV();
  }

  /** The first byte holds only the low bits of v, so the parity is found by recovery. */
  private static RecoverableSignature verified(
      Bytes reply, Bytes hash, EvmAddress signer, String subject) {
    if (reply.size() != SIGNATURE_SIZE) {
      throw Reply.malformed("a signature of %d bytes".formatted(reply.size()));
    }
    return RecoverableSignature.matching(reply.slice(1), hash, signer.bytes())
        .orElseThrow(
            () ->
                badSignature(
                    "The device's signature is not that of %s on this %s."
                        .formatted(signer, subject)));
  }

  private Bytes sendChunks(KeyPath path, EvmAddress signer, EvmTransaction transaction) {
    Bytes answer = Bytes.EMPTY;
    int p1 = Protocol.P1_FIRST_CHUNK;
    for (Bytes chunk : Chunks.of(path, transaction)) {
      if (!answer.isEmpty()) {
        throw badSignature("The device signed before it had the whole transaction.");
      }
      Reply reply = send(Protocol.INS_SIGN, p1, chunk);
      if (reply.status() == StatusWord.INVALID_DATA || reply.status() == Protocol.SW_NO_MEMORY) {
        throw explain(reply, EthereumScreens.predict(transaction, signer));
      }
      answer = reply.orThrow("sign the transaction");
      p1 = Protocol.P1_NEXT_CHUNK;
    }
    return answer;
  }

  /** The app answers 6A80 both when blind signing is off and when it cannot read the data. */
  private DeviceStatusException explain(Reply reply, Preview preview) {
    if (reply.status() == StatusWord.INVALID_DATA && !settings().containsAll(preview.settings())) {
      SignBridgeException off = AppSetting.areOff(preview.settings());
      return new DeviceStatusException(off.code(), off.getMessage(), off.fix(), reply);
    }
    Preview.Refusal refusal =
        preview
            .refusal()
            .orElse(
                new Preview.Refusal(
                    "It gave no reason.",
                    "Switch off \"Debug contracts\" in the Ethereum app's settings if it is on,"
                        + " quit the app and retry."));
    return new DeviceStatusException(
        ErrorCode.DEVICE_REFUSED,
        "The device refused the transaction (status %s). %s"
            .formatted(StatusWord.format(reply.status()), refusal.reason()),
        refusal.fix(),
        reply);
  }

  /** Going on without the descriptor would turn a review that says "clear" into an opaque one. */
  private void provide(Token token) {
    send(Protocol.INS_PROVIDE_TOKEN, 0, token.descriptor())
        .orThrow("accept Ledger's descriptor of " + token.ticker());
  }

  private EvmAddress address(KeyPath path, int p1, String action) {
    Reply reply = send(Protocol.INS_GET_ADDRESS, p1, Apdu.encodePath(path));
    if (PATH_REFUSALS.contains(reply.status())) {
      throw new DeviceStatusException(
          ErrorCode.INVALID_PATH,
          "The Ethereum app may not use the path %s (status %s)."
              .formatted(path, StatusWord.format(reply.status())),
          "Use a path that starts with m/44'/60' or m/45'.",
          reply);
    }
    return readAddress(path, reply.orThrow(action));
  }

  /** The reply has the key and the address's digits, each behind its length. */
  private static EvmAddress readAddress(KeyPath path, Bytes reply) {
    int digits = 2 + KEY_SIZE;
    if (reply.size() != digits + ADDRESS_DIGITS
        || reply.at(0) != KEY_SIZE
        || reply.at(digits - 1) != ADDRESS_DIGITS) {
      throw Reply.malformed("an unreadable address");
    }
    EvmAddress derived = new EvmAddress(RecoverableSignature.accountId(reply.slice(1, digits - 1)));
    String stated = new String(reply.slice(digits).toArray(), StandardCharsets.US_ASCII);
    if (!derived.bytes().toHex().equalsIgnoreCase(stated)) {
      throw new SignBridgeException(
          ErrorCode.ADDRESS_MISMATCH,
          "At %s the device names the address 0x%s, but its key gives %s."
              .formatted(path, stated, derived),
          "Do not use either address. Check that the device and its app are genuine.");
    }
    return derived;
  }

  private Reply send(int instruction, int p1, Bytes data) {
    Apdu command = new Apdu(Protocol.CLA, instruction, p1, 0, data);
    boolean showsNothing =
        instruction == Protocol.INS_GET_CONFIGURATION
            || (instruction == Protocol.INS_GET_ADDRESS && p1 == Protocol.P1_SILENT);
    return showsNothing ? session.query(command) : session.send(command);
  }

  private static void requireAccount(KeyPath path, EvmAddress expected, EvmAddress found) {
    if (!found.equals(expected)) {
      throw new SignBridgeException(
          ErrorCode.WRONG_ACCOUNT,
          "At %s this device has %s, not %s.".formatted(path, found, expected),
          "Connect the Ledger that holds the account, and check its passphrase.");
    }
  }

  private static SignBridgeException badSignature(String message) {
    return new SignBridgeException(
        ErrorCode.BAD_SIGNATURE,
        message + " The signature was discarded.",
        "Update the Ethereum app and retry. If it happens again, stop using this device.");
  }
}
