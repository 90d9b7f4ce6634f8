package dev.signbridge.speculos.messages;

import static dev.signbridge.testsupport.Failures.assertFails;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.apdu.Apdu;
import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.apdu.screen.DeviceField;
import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.messages.SignedMessage;
import dev.signbridge.ledger.eth.EthereumApp;
import dev.signbridge.ledger.eth.PersonalMessage;
import dev.signbridge.speculos.bitcoin.BitcoinUi;
import dev.signbridge.speculos.eth.EthereumUi;
import dev.signbridge.speculos.harness.AppUi;
import dev.signbridge.speculos.harness.Run;
import dev.signbridge.speculos.harness.Scenario;
import dev.signbridge.speculos.harness.ScenarioSuite;
import dev.signbridge.speculos.harness.Screens;
import dev.signbridge.speculos.tron.TronUi;
import dev.signbridge.testsupport.NodeScript;
import dev.signbridge.verify.Review;
import dev.signbridge.virtual.VirtualLedger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Messages on both sides of each chunk and display limit. */
class MessageScenariosTest extends ScenarioSuite {
  private static final SignOptions CONSENT = SignOptions.defaults().withAcceptRisk(true);

  private record Case(
      ChainFamily family, String name, Bytes message, Mode mode, SignOptions options) {
    Case(ChainFamily family, String name, Bytes message, Mode mode) {
      this(family, name, message, mode, CONSENT);
    }

    SignedMessage signOn(SignBridge bridge) {
      return bridge.messages().sign(family, message, options, Listener.SILENT);
    }
  }

  @Override
  protected List<Scenario> scenarios() {
    List<Scenario> all = new ArrayList<>();
    for (Case one : cases()) {
      all.add(
          Scenario.of(
              ui(one.family()),
              "message " + one.name(),
              run -> {
                SignedMessage signed = one.signOn(run.bridge());
                assertThat(signed.review().mode()).isEqualTo(one.mode());
                run.predict(Screens.of(signed.review()));
                run.result("signature", signed.signature());
              }));
    }
    for (ChainFamily family : ChainFamily.values()) {
      all.add(Scenario.of(ui(family), "message declined", run -> decline(run, family)).declining());
    }
    all.add(
        Scenario.of(
            EthereumUi.INSTANCE, "message of too much text", run -> overfill(run, text(7653))));
    all.add(
        Scenario.of(
            EthereumUi.INSTANCE, "message of too many bytes", run -> overfill(run, binary(5117))));
    all.add(
        Scenario.of(
            BitcoinUi.MAINNET, "message at an unusual path", MessageScenariosTest::unusualPath));
    all.add(splitForTron(0, "BFC4...93BD"));
    all.add(splitForTron(230, "7525...D99D"));
    return all;
  }

  /**
   * The suite holds the virtual device to the firmware's signatures, so these are the firmware's.
   */
  @Test
  void peersVerifyEverySignature(@TempDir Path home) throws Exception {
    SignBridge bridge = SignBridge.builder(VirtualLedger.withFactorySettings()).home(home).build();
    Map<Boolean, List<Map<String, String>>> byPeer =
        Map.of(true, new ArrayList<>(), false, new ArrayList<>());
    for (Case one : cases()) {
      SignedMessage signed = one.signOn(bridge);
      assertThat(
              bridge.messages().verify(signed.address(), one.message(), signed.signature()).valid())
          .isTrue();
      byPeer
          .get(one.family() == ChainFamily.BITCOIN)
          .add(
              Map.of(
                  "address",
                  signed.address(),
                  "message",
                  one.message().toHex(),
                  "signature",
                  signed.signature()));
    }
    assertSigners(byPeer.get(true), NodeScript.runPython("message_signers.py", byPeer.get(true)));
    assertSigners(byPeer.get(false), NodeScript.run("message-signers.cjs", byPeer.get(false)));
  }

  private static void assertSigners(List<Map<String, String>> signed, JsonNode recovered) {
    assertThat(recovered.valueStream().map(JsonNode::asText))
        .containsExactlyElementsOf(signed.stream().map(one -> one.get("address")).toList());
  }

  private static List<Case> cases() {
    List<Case> cases = new ArrayList<>();
    ChainFamily btc = ChainFamily.BITCOIN;
    for (int size : List.of(0, 64, 65, 252, 253, 640, 641)) {
      cases.add(new Case(btc, size + " bytes", text(size), size <= 640 ? Mode.CLEAR : Mode.BLIND));
    }
    cases.add(new Case(btc, "in lines", utf8("one\n\ntwo\nthree\nfour\n"), Mode.CLEAR));
    cases.add(new Case(btc, "with a tab", utf8("one\ttwo"), Mode.BLIND));
    cases.add(new Case(btc, "with an accent", utf8("caf\u00e9"), Mode.BLIND));
    for (String type : List.of("legacy", "p2sh-segwit")) {
      SignOptions options = CONSENT.withAccount(AccountChoice.defaults().withAddressType(type));
      cases.add(new Case(btc, "of " + type, text(5), Mode.CLEAR, options));
    }
    ChainFamily evm = ChainFamily.EVM;
    for (int size : List.of(0, 230, 231, 485, 486)) {
      cases.add(new Case(evm, size + " bytes", text(size), Mode.CLEAR));
    }
    cases.add(new Case(evm, "in lines", utf8("one\r\ntwo\tthree\n"), Mode.CLEAR));
    cases.add(new Case(evm, "with an accent", utf8("caf\u00e9"), Mode.CLEAR));
    cases.add(new Case(evm, "7652 bytes", text(7652), Mode.OPAQUE));
    cases.add(new Case(evm, "5116 bytes in hex", binary(5116), Mode.OPAQUE));
    cases.add(new Case(evm, "of 255 lines", utf8("WWWWWW ".repeat(255)), Mode.CLEAR));
    cases.add(new Case(btc, "of 257 lines", utf8("a\n".repeat(256) + "z"), Mode.OPAQUE));
    cases.add(new Case(evm, "of a hash", binary(32), Mode.BLIND));
    cases.add(new Case(evm, "of 258 pages", utf8("WWWWWW ".repeat(258 * 3)), Mode.OPAQUE));
    for (int size : List.of(0, 5, 230)) {
      cases.add(new Case(ChainFamily.TRON, size + " bytes", text(size), Mode.OPAQUE));
    }
    return cases;
  }

  private static void decline(Run run, ChainFamily family) {
    Listener predicting =
        new Listener() {
          @Override
          public void onReview(Review review) {
            run.predict(Screens.of(review));
          }
        };
    assertFails(
        ErrorCode.DECLINED,
        () -> run.bridge().messages().sign(family, text(5), CONSENT, predicting));
  }

  private static void overfill(Run run, Bytes message) {
    assertThat(
            run.bridge().messages().review(ChainFamily.EVM, message, CONSENT).deviceWouldRefuse())
        .isTrue();
    try (DeviceSession session = DeviceSession.open(run.device(), instruction -> {})) {
      EthereumApp app = EthereumApp.open(session);
      KeyPath path = EthereumApp.accountPath(0);
      assertFails(
          ErrorCode.DEVICE_REFUSED,
          () -> app.sign(path, app.address(path), new PersonalMessage(message)));
    }
  }

  private static void unusualPath(Run run) {
    KeyPath path = KeyPath.parse("m/84'/0'/101'/0/0");
    SignOptions options = CONSENT.withAccount(AccountChoice.defaults().withPath(path));
    SignedMessage signed =
        run.bridge().messages().sign(ChainFamily.BITCOIN, text(5), options, Listener.SILENT);
    String xpub =
        run.exchanges().stream()
            .map(exchange -> exchange.reply().slice(0, exchange.reply().size() - Short.BYTES))
            .map(data -> new String(data.toArray(), UTF_8))
            .filter(reply -> reply.startsWith("xpub"))
            .findFirst()
            .orElseThrow();
    run.predict(new DeviceField("Path", "84'/0'/101'/0/0"), new DeviceField("Public key", xpub));
    run.predict(Screens.of(signed.review()));
    assertThat(
            run.bridge().messages().verify(signed.address(), text(5), signed.signature()).valid())
        .isTrue();
    run.result("signature", signed.signature());
  }

  /** The wrong hash follows from what the stack holds, so it is as the firmware showed it. */
  private static Scenario splitForTron(int first, String shown) {
    return Scenario.of(
            TronUi.INSTANCE,
            "message of 231 bytes split at " + first,
            run -> sendInTwo(run, first, shown))
        .onFreshEmulator();
  }

  /** The app keeps its running hash on the stack, so no way of splitting a message works. */
  private static void sendInTwo(Run run, int first, String shown) {
    Bytes message = text(231);
    KeyPath path = KeyPath.parse("m/44'/195'/0'/0/0");
    Bytes data = Bytes.concat(Apdu.encodePath(path), Apdu.encodeSized(message));
    int split = data.size() - message.size() + first;
    try (DeviceSession session = DeviceSession.open(run.device())) {
      session.send(new Apdu(0xe0, 0x08, 0x00, 0, data.slice(0, split))).orThrow("start");
      Bytes signature =
          session.send(new Apdu(0xe0, 0x08, 0x80, 0, data.slice(split))).orThrow("sign");
      assertThat(
              run.bridge()
                  .messages()
                  .verify(TestSeed.FIRST_TRON_ADDRESS, message, signature.toHex())
                  .valid())
          .isFalse();
    }
    run.predict(
        new DeviceField("Message hash", shown),
        new DeviceField("Sign with", TestSeed.FIRST_TRON_ADDRESS));
  }

  private static AppUi ui(ChainFamily family) {
    return switch (family) {
      case BITCOIN -> BitcoinUi.MAINNET;
      case EVM -> EthereumUi.INSTANCE;
      case TRON -> TronUi.INSTANCE;
    };
  }

  /** No two pages are alike. */
  private static Bytes text(int size) {
    return utf8(
        IntStream.range(0, size)
            .mapToObj(i -> i + ".")
            .collect(Collectors.joining())
            .substring(0, size));
  }

  private static Bytes binary(int size) {
    return Bytes.of(new Random(size).ints(size, 0, 256).toArray());
  }

  private static Bytes utf8(String text) {
    return Bytes.copyOf(text.getBytes(UTF_8));
  }
}
