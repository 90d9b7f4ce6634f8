package dev.signbridge.speculos.fuzz;

import dev.signbridge.apdu.Device;
import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.apdu.Reply;
import dev.signbridge.apdu.Transport;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.internal.Chains;
import dev.signbridge.bridge.internal.Signable;
import dev.signbridge.bridge.internal.Signing;
import dev.signbridge.bridge.internal.input.PayloadDecoder;
import dev.signbridge.ledger.btc.BitcoinApp;
import dev.signbridge.ledger.btc.BitcoinMessage;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.btc.WalletPolicy;
import dev.signbridge.ledger.eth.EthereumApp;
import dev.signbridge.ledger.eth.PersonalMessage;
import dev.signbridge.ledger.tron.TronApp;
import dev.signbridge.ledger.tron.TronMessage;
import dev.signbridge.virtual.VirtualLedger;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Plays an input as a device: a byte that picks the request, then each reply after its length. */
final class Replies {
  private static final Bytes HELLO = Bytes.parseHex("68656c6c6f");
  private static final KeyPath EVM = EthereumApp.accountPath(0);
  private static final KeyPath TRON = TronApp.accountPath(0);
  private static final KeyPath BITCOIN = KeyPath.parse("m/84'/0'/0'");
  private static final List<Consumer<DeviceSession>> REQUESTS =
      List.of(
          signing("payment.psbt"),
          signing("usdc-transfer.hex"),
          signing("permit.json"),
          signing("tron-usdt.hex"),
          session -> {
            BitcoinApp app = BitcoinApp.open(session, Network.MAINNET);
            app.showAddress(app.account(BITCOIN), false, 0);
          },
          session -> {
            BitcoinApp app = BitcoinApp.open(session, Network.MAINNET);
            KeyPath path = BITCOIN.append(0, 0);
            app.sign(path, app.xpub(path, false).publicKey(), new BitcoinMessage(HELLO));
          },
          session -> {
            BitcoinApp app = BitcoinApp.open(session, Network.MAINNET);
            String key = "[%s/84'/0'/0']%s".formatted(app.fingerprint(), app.xpub(BITCOIN, false));
            app.address(
                app.register(new WalletPolicy("Mine", "wsh(pk(@0/**))", List.of(key))),
                false,
                0,
                false);
          },
          session -> {
            EthereumApp app = EthereumApp.open(session);
            app.sign(EVM, app.address(EVM), new PersonalMessage(HELLO));
          },
          session -> {
            TronApp app = TronApp.open(session);
            app.sign(TRON, app.showAddress(TRON), new TronMessage(HELLO));
          });

  private Replies() {}

  static void read(Bytes input) {
    if (input.isEmpty()) {
      return;
    }
    ByteBuffer rest = input.slice(1).asBuffer();
    run(
        input.at(0) % REQUESTS.size(),
        command -> {
          if (rest.remaining() < 2) {
            throw Reply.malformed("nothing");
          }
          int length = Short.toUnsignedInt(rest.getShort()) % 512;
          byte[] reply = new byte[Math.min(length, rest.remaining())];
          rest.get(reply);
          return Bytes.copyOf(reply);
        });
  }

  /** Returns what an honest device answers to each request. */
  static Stream<Bytes> honest() {
    List<String> apps =
        List.of(
            "Bitcoin",
            "Ethereum",
            "Ethereum",
            "Tron",
            "Bitcoin",
            "Bitcoin",
            "Bitcoin",
            "Ethereum",
            "Tron");
    return IntStream.range(0, REQUESTS.size()).mapToObj(i -> honest(i, apps.get(i)));
  }

  private static Bytes honest(int request, String app) {
    List<Bytes> parts = new ArrayList<>(List.of(Bytes.of(request)));
    Transport device = VirtualLedger.permissive().openApp(app).connect();
    run(
        request,
        command -> {
          Bytes reply = device.exchange(command);
          parts.addAll(List.of(Bytes.of(reply.size() >> 8, reply.size() & 0xff), reply));
          return reply;
        });
    return Bytes.concat(parts);
  }

  private static void run(int request, Transport transport) {
    Device device =
        new Device() {
          @Override
          public String name() {
            return "fuzzed";
          }

          @Override
          public Transport connect() {
            return transport;
          }
        };
    try (DeviceSession session = DeviceSession.open(device)) {
      REQUESTS.get(request).accept(session);
    }
  }

  private static Consumer<DeviceSession> signing(String example) {
    Signable signable =
        Chains.recognise(PayloadDecoder.decode(Corpus.read(Path.of("examples", example)).toArray()))
            .transaction();
    return session -> {
      Signing signing = signable.connect(session, Readers.CONTEXT);
      signing.signer().sign(signing.review(), Listener.SILENT);
    };
  }
}
