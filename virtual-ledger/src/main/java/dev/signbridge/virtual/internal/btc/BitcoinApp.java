package dev.signbridge.virtual.internal.btc;

import static dev.signbridge.ledger.btc.internal.MerkleTree.HASH_BYTES;
import static dev.signbridge.virtual.internal.btc.Refusal.require;
import static dev.signbridge.virtual.internal.btc.Refusal.requireApproval;
import static dev.signbridge.virtual.internal.btc.Refusal.requireSupported;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.signbridge.apdu.Apdu;
import dev.signbridge.apdu.Reply;
import dev.signbridge.apdu.StatusWord;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.internal.Hashes;
import dev.signbridge.ledger.btc.AccountKey;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.btc.internal.Protocol;
import dev.signbridge.psbt.internal.ByteReader;
import dev.signbridge.virtual.internal.Platform;
import dev.signbridge.virtual.internal.VirtualApp;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The Bitcoin app, or the Bitcoin Test app. */
public final class BitcoinApp implements VirtualApp {
  private static final int MAX_DEFAULT_ADDRESS_INDEX = 50_000;

  private final Network network;
  private final Platform platform;

  /** The command that waits for the host's answer. */
  private @Nullable Conversation waiting;

  private BitcoinApp(Network network, Platform platform) {
    this.network = network;
    this.platform = platform;
  }

  public static BitcoinApp mainnet(Platform platform) {
    return new BitcoinApp(Network.MAINNET, platform);
  }

  public static BitcoinApp testnet(Platform platform) {
    return new BitcoinApp(Network.TESTNET, platform);
  }

  @Override
  public String version() {
    return "2.4.6";
  }

  @Override
  public Reply process(Apdu command) {
    Reply reply = dispatch(command);
    if (reply.status() != Protocol.SW_INTERRUPTED_EXECUTION) {
      quit();
    }
    return reply;
  }

  @Override
  public void quit() {
    if (waiting != null) {
      waiting.abandon();
      waiting = null;
    }
  }

  private Reply dispatch(Apdu command) {
    boolean isAnswer =
        command.cla() == Protocol.CLA_FRAMEWORK && command.ins() == Protocol.INS_CONTINUE;
    if (waiting != null) {
      return isAnswer ? waiting.resume(command.data()) : Reply.of(StatusWord.INVALID_DATA);
    }
    if (command.p2() > Protocol.VERSION) {
      return Reply.of(Refusal.SW_WRONG_P1P2);
    }
    if (command.cla() != Protocol.CLA_APP) {
      return Reply.of(isAnswer ? Refusal.SW_BAD_STATE : StatusWord.UNKNOWN_CLASS);
    }
    waiting = new Conversation(host -> handle(host, command));
    return waiting.start();
  }

  private Bytes handle(Host host, Apdu command) {
    Bytes data = command.data();
    return switch (command.ins()) {
      case Protocol.INS_GET_MASTER_FINGERPRINT -> Keys.FINGERPRINT;
      case Protocol.INS_GET_EXTENDED_PUBKEY -> Refusal.arguments(data, this::xpub);
      case Protocol.INS_REGISTER_WALLET -> register(host, data);
      case Protocol.INS_GET_WALLET_ADDRESS ->
          address(host, Refusal.arguments(data, AddressRequest::read));
      case Protocol.INS_SIGN_PSBT -> sign(host, command);
      case Protocol.INS_SIGN_MESSAGE ->
          Refusal.arguments(data, MessageRequest::read).sign(host, network, platform);
      default -> throw new Refusal(StatusWord.UNKNOWN_INSTRUCTION);
    };
  }

  private Bytes xpub(ByteReader in) {
    int display = in.uint8();
    int steps = in.uint8();
    require(display <= 1 && steps <= Keys.MAX_PATH_STEPS);
    KeyPath path = KeyPath.of(IntStream.range(0, steps).map(i -> bigEndian(in)).toArray());
    requireSupported(display == 1 ? network.permits(path) : Keys.isUsual(network, path));
    return release(Keys.xpub(network, path), display == 1);
  }

  private Bytes register(Host host, Bytes data) {
    Bytes serialized =
        Refusal.arguments(
            data,
            in -> {
              // The firmware reads this length and does not use it.
              in.compactSize();
              return in.rest();
            });
    return Registrar.register(Policy.read(host, network, serialized), platform);
  }

  private record AddressRequest(boolean display, Bytes id, Bytes proof, int branch, int index) {
    static AddressRequest read(ByteReader in) {
      return new AddressRequest(
          in.uint8() != 0, in.bytes(HASH_BYTES), in.bytes(HASH_BYTES), in.uint8(), bigEndian(in));
    }
  }

  private Bytes address(Host host, AddressRequest request) {
    require(request.branch() <= AccountKey.CHANGE && request.index() >= 0);
    Policy policy = Policy.fetch(host, network, request.id());
    if (!Policy.isRegistered(request.id(), request.proof())) {
      require(policy.isDefault() && policy.name().isEmpty());
      require(request.index() <= MAX_DEFAULT_ADDRESS_INDEX);
    }
    require(Hashes.sha256(policy.serialized()).equals(request.id()));
    if (!policy.isDerivable()) {
      throw new Refusal(Refusal.SW_BAD_STATE);
    }
    Bytes script = policy.scripts(request.branch() == AccountKey.CHANGE, request.index()).output();
    return release(network.address(script).orElseThrow(), request.display());
  }

  private Bytes sign(Host host, Apdu command) {
    HostPsbt psbt = HostPsbt.open(host, network, command.data());
    Inspection inspection = Inspection.of(psbt);
    InputSigner signer = new InputSigner(psbt, inspection.ownKeys(), command.p2() > 0);
    inspection.putToOwner(platform);
    inspection.signingKeys().forEach(key -> signer.sign(key, inspection.ownInputs()));
    return Bytes.EMPTY;
  }

  private Bytes release(String text, boolean display) {
    if (display) {
      requireApproval(platform);
    }
    return Bytes.copyOf(text.getBytes(US_ASCII));
  }

  private static int bigEndian(ByteReader in) {
    return in.bytes(4).asBuffer().getInt();
  }
}
