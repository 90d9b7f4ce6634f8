package dev.signbridge.ledger.btc;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.signbridge.apdu.Apdu;
import dev.signbridge.apdu.AppInfo;
import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.apdu.DeviceStatusException;
import dev.signbridge.apdu.Reply;
import dev.signbridge.apdu.StatusWord;
import dev.signbridge.apdu.screen.Preview;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.ledger.btc.internal.CompactSize;
import dev.signbridge.ledger.btc.internal.MerkleTree;
import dev.signbridge.ledger.btc.internal.Protocol;
import dev.signbridge.ledger.btc.internal.descriptor.KeyInfo;
import dev.signbridge.psbt.Psbt;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Ledger's Bitcoin app, 2.1.0 or newer, for the length of one {@link DeviceSession}.
 *
 * @see <a href="https://github.com/LedgerHQ/app-bitcoin-new/blob/fc8d7ab/doc/bitcoin.md">The
 *     protocol</a>
 */
public final class BitcoinApp {
  /** The app gives no address of a standard account beyond this index. */
  public static final int MAX_ADDRESS_INDEX = 50_000;

  private static final int FINGERPRINT_BYTES = 4;

  private final Channel channel;
  private final Network network;
  private final AppInfo info;
  private final Bytes fingerprint;

  private BitcoinApp(Channel channel, Network network, AppInfo info, Bytes fingerprint) {
    this.channel = channel;
    this.network = network;
    this.info = info;
    this.fingerprint = fingerprint;
  }

  /** Opens the app of this network, checks its version and asks which seed it holds. */
  public static BitcoinApp open(DeviceSession session, Network network) {
    AppInfo info = session.openApp(network.appName());
    info.requireAtLeast(2, 1, 0);
    Channel channel = new Channel(session);
    Bytes fingerprint =
        channel
            .query(Protocol.INS_GET_MASTER_FINGERPRINT, Bytes.EMPTY)
            .orThrow("give its fingerprint");
    if (fingerprint.size() != FINGERPRINT_BYTES) {
      throw Reply.malformed("a fingerprint of %d bytes".formatted(fingerprint.size()));
    }
    return new BitcoinApp(channel, network, info, fingerprint);
  }

  public AppInfo info() {
    return info;
  }

  public Bytes fingerprint() {
    return fingerprint;
  }

  /**
   * Returns the extended public key at a path.
   *
   * @param show whether the person confirms it first, as the app demands for an unusual path
   */
  public Xpub xpub(KeyPath path, boolean show) {
    Bytes request = Bytes.concat(flag(show), Apdu.encodePath(path));
    Reply reply =
        show
            ? channel.run(Protocol.INS_GET_EXTENDED_PUBKEY, request)
            : channel.query(Protocol.INS_GET_EXTENDED_PUBKEY, request);
    if (reply.status() == Protocol.SW_NOT_SUPPORTED) {
      throw new DeviceStatusException(
          ErrorCode.DEVICE_REFUSED,
          "%s does not give out the key at %s (status 6A82).".formatted(info, path),
          "Use a path with coin type %d'. An unusual one also has to be shown on the device."
              .formatted(network.coinType()),
          reply);
    }
    return Xpub.read(text(reply.orThrow("give the key at " + path)))
        .filter(xpub -> xpub.fits(network, path))
        .orElseThrow(() -> Reply.malformed("something other than the key at " + path));
  }

  /** Reads the key of a standard account, with no prompt. */
  public AccountKey account(KeyPath path) {
    AccountKey.requireStandard(path);
    return new AccountKey(fingerprint, path, xpub(path, false));
  }

  /**
   * Has the device show an address, and returns it once the person has confirmed it.
   *
   * @throws SignBridgeException {@code wrong_account} before anything is shown if the device does
   *     not hold the account, and {@code address_mismatch} if it derives another address than we do
   */
  public String showAddress(AccountKey account, boolean change, int index) {
    if (index < 0 || index > MAX_ADDRESS_INDEX) {
      throw new SignBridgeException(
          ErrorCode.DEVICE_WOULD_REFUSE,
          "The app shows no address at index %d.".formatted(index),
          "Choose an index from 0 to %d.".formatted(MAX_ADDRESS_INDEX));
    }
    requireHeld(account);
    int branch = change ? AccountKey.CHANGE : AccountKey.RECEIVE;
    String derived = account.address(network.onDevice(), branch, index);
    String shown = address(Registration.ofStandard(account), change, index, true);
    if (!shown.equals(derived)) {
      throw new SignBridgeException(
          ErrorCode.ADDRESS_MISMATCH,
          "The device gave the address %s, but its account key gives %s."
              .formatted(SafeText.quote(shown, 100), derived),
          "Use neither. Reconnect the Ledger, update its Bitcoin app and pair again.");
    }
    return account.address(network, branch, index);
  }

  /** Has the person approve a policy, such as a multisig wallet, on the device. */
  public Registration register(WalletPolicy policy) {
    Bytes serialized = policy.serialize();
    Bytes data = Bytes.concat(CompactSize.of(serialized.size()), serialized);
    Bytes result =
        explained(
            channel.run(Protocol.INS_REGISTER_WALLET, data, policy),
            "register the wallet policy",
            "Give the policy a name, a template that BIP 388 allows and a key of this device.");
    if (result.size() != 2 * Registration.HMAC_BYTES || !result.startsWith(policy.id())) {
      throw Reply.malformed("a registration for another policy");
    }
    return new Registration(policy, result.slice(Registration.HMAC_BYTES));
  }

  /**
   * Returns the paths at which the device holds the very key that a policy claims for it. The app
   * does not tell a key at an unusual path without a prompt, so those are left out.
   *
   * @throws SignBridgeException {@code wrong_account} if it holds another key at such a path
   */
  public Set<KeyPath> confirmKeys(PolicyAccount account) {
    Set<KeyPath> confirmed = new HashSet<>();
    for (KeyInfo key : account.descriptor().keys()) {
      Optional<Xpub> held = key.isOf(fingerprint) ? usualXpub(key.path()) : Optional.empty();
      if (held.isPresent() && !held.get().equals(key.xpub())) {
        throw new SignBridgeException(
            ErrorCode.WRONG_ACCOUNT,
            "The policy passes off a key as this device's at %s, where the device has %s."
                .formatted(key.path(), held.get()),
            "Send nothing to this wallet. Make it again with the key that the Ledger gives.");
      }
      held.ifPresent(xpub -> confirmed.add(key.path()));
    }
    return confirmed;
  }

  /** Returns whether the device takes the proof that is known for its seed. Nothing is shown. */
  public boolean accepts(PolicyAccount account) {
    if (account.registration(fingerprint).isEmpty()) {
      return false;
    }
    try {
      address(account, false, 0, false);
      return true;
    } catch (DeviceStatusException e) {
      if (e.code() != ErrorCode.DEVICE_REFUSED) {
        throw e;
      }
      return false;
    }
  }

  /**
   * Returns an address of a registered policy, as the device spells it.
   *
   * @throws SignBridgeException {@code address_mismatch} if it derives another address than we do
   */
  public String address(PolicyAccount account, boolean change, int index, boolean show) {
    String derived = account.address(network.onDevice(), change, index);
    String given = address(registration(account), change, index, show);
    if (!given.equals(derived)) {
      throw new SignBridgeException(
          ErrorCode.ADDRESS_MISMATCH,
          "The device gave the address %s, but the policy gives %s."
              .formatted(SafeText.quote(given, 100), derived),
          "Use neither. Update the Ledger's Bitcoin app, and report this policy's template.");
    }
    return derived;
  }

  /** Returns the device's word on an address of a registered policy. */
  public String address(Registration wallet, boolean change, int index, boolean show) {
    Bytes position = Bytes.copyOf(ByteBuffer.allocate(Integer.BYTES).putInt(index).array());
    Bytes data = Bytes.concat(flag(show), wallet.idAndHmac(), flag(change), position);
    return text(
        explained(
            channel.run(Protocol.INS_GET_WALLET_ADDRESS, data, wallet.policy()),
            "give an address",
            "Check the index, and that the policy was registered with this seed."));
  }

  /** Reads the key of every account of this device that the PSBT names. */
  public Wallet walletFor(Psbt psbt) {
    Wallet keyless = new Wallet(network, fingerprint, List.of());
    List<AccountKey> keys =
        Stream.concat(
                psbt.inputs().stream().flatMap(input -> input.derivations().stream()),
                psbt.outputs().stream().flatMap(output -> output.derivations().stream()))
            .flatMap(claim -> keyless.accountOf(claim).stream())
            .distinct()
            .map(this::account)
            .toList();
    return new Wallet(network, fingerprint, keys);
  }

  /**
   * Has the person approve a request, and returns its new signatures once all are verified.
   *
   * @param request of a plan whose wallet has the account's key, as {@link #walletFor} gives it
   */
  public List<InputSignature> sign(SigningRequest request, Progress progress) {
    Optional<Preview.Refusal> refusal = request.preview().refusal();
    if (refusal.isPresent()) {
      throw new SignBridgeException(
          ErrorCode.DEVICE_WOULD_REFUSE, refusal.get().reason(), refusal.get().fix());
    }
    Registration wallet =
        request.policy().map(this::registration).orElseGet(() -> standard(request));
    DevicePsbt offer = new DevicePsbt(request);
    ClientCommands commands = offer.interpreter().know(wallet.policy());
    Reply reply =
        channel.run(
            Protocol.INS_SIGN_PSBT,
            Bytes.concat(offer.commitment(), wallet.idAndHmac()),
            commands,
            new ProgressMeter(offer.inputsRoot(), request, progress));
    explained(
        reply,
        "sign the transaction",
        "The rules that SignBridge knows are those of %s. Check the app's version and settings."
            .formatted(Screens.APP));
    return new YieldedSignatures(request).verify(commands.yielded());
  }

  /** Returns the public key at a path, unless the app gives it only after a prompt. */
  public Optional<Bytes> usualKey(KeyPath path) {
    try {
      return Optional.of(xpub(path, false).publicKey());
    } catch (DeviceStatusException e) {
      if (e.code() != ErrorCode.DEVICE_REFUSED) {
        throw e;
      }
      return Optional.empty();
    }
  }

  /**
   * Has the person approve a message, and returns its signature once that proves to be the key's.
   */
  public MessageSignature sign(KeyPath path, Bytes publicKey, BitcoinMessage message) {
    MerkleTree chunks = message.chunks();
    Bytes data =
        Bytes.concat(
            Apdu.encodePath(path), CompactSize.of(message.content().size()), chunks.root());
    // For each chunk the app asks for a proof, the rest of a long proof, and the chunk.
    ClientCommands commands = new ClientCommands().know(chunks).allow(8L * chunks.size(), 0);
    Bytes reply =
        channel
            .run(Protocol.INS_SIGN_MESSAGE, data, commands, request -> {})
            .orThrow("sign the message");
    return Optional.of(reply)
        .filter(MessageSignature::fits)
        .map(MessageSignature::new)
        .filter(signature -> signature.publicKey(message).equals(Optional.of(publicKey)))
        .orElseThrow(
            () ->
                new SignBridgeException(
                    ErrorCode.BAD_SIGNATURE,
                    "The device's signature is not one of this message by the key at %s."
                        .formatted(path),
                    "It was discarded. Reconnect the Ledger, update its Bitcoin app and try again."));
  }

  static SignBridgeException notRegistered(PolicyAccount account, Bytes seed) {
    return new SignBridgeException(
        ErrorCode.POLICY_NOT_REGISTERED,
        "The wallet policy %s is not registered for the seed %s."
            .formatted(SafeText.quote(account.name(), 64), seed),
        "Approve it on the Ledger once, with `signbridge policy register NAME`.");
  }

  private Registration registration(PolicyAccount account) {
    return account.registration(fingerprint).orElseThrow(() -> notRegistered(account, fingerprint));
  }

  private Registration standard(SigningRequest request) {
    return Registration.ofStandard(
        request
            .wallet()
            .key(request.account())
            .filter(key -> key.fingerprint().equals(fingerprint))
            .orElseThrow(() -> notHeld(request.wallet().fingerprint(), request.account())));
  }

  private Optional<Xpub> usualXpub(KeyPath path) {
    try {
      return Optional.of(xpub(path, false));
    } catch (DeviceStatusException e) {
      if (e.code() != ErrorCode.DEVICE_REFUSED) {
        throw e;
      }
      return Optional.empty();
    }
  }

  private void requireHeld(AccountKey account) {
    if (!account.fingerprint().equals(fingerprint) || !account(account.path()).equals(account)) {
      throw notHeld(account.fingerprint(), account.path());
    }
  }

  private SignBridgeException notHeld(Bytes seed, KeyPath account) {
    return new SignBridgeException(
        ErrorCode.WRONG_ACCOUNT,
        "The key of %s of the seed %s is not from this device, whose seed is %s."
            .formatted(account, seed, fingerprint),
        "Connect the Ledger that holds the account, and check its passphrase.");
  }

  /** The app follows some refusals with two bytes that its {@code error_codes.h} explains. */
  private Bytes explained(Reply reply, String action, String fix) {
    if (!Set.of(StatusWord.INVALID_DATA, Protocol.SW_NOT_SUPPORTED, Protocol.SW_SIGNATURE_FAIL)
        .contains(reply.status())) {
      return reply.orThrow(action);
    }
    String detail = reply.data().size() == 2 ? ", detail " + reply.data() : "";
    throw new DeviceStatusException(
        ErrorCode.DEVICE_REFUSED,
        "%s refused to %s (status %s%s)."
            .formatted(info, action, StatusWord.format(reply.status()), detail),
        reply.status() == Protocol.SW_SIGNATURE_FAIL
            ? "The proof of registration is not this device's. Run `signbridge policy register NAME` again."
            : fix,
        reply);
  }

  private static Bytes flag(boolean set) {
    return Bytes.of(set ? 1 : 0);
  }

  private static String text(Bytes reply) {
    return SafeText.escape(new String(reply.toArray(), US_ASCII));
  }
}
