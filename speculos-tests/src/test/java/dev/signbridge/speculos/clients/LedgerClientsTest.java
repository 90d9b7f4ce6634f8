package dev.signbridge.speculos.clients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import com.esaulpaugh.headlong.rlp.RLPDecoder;
import com.esaulpaugh.headlong.rlp.RLPItem;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.StatusWord;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.internal.Json;
import dev.signbridge.speculos.bitcoin.RecordedSignatures;
import dev.signbridge.testsupport.FirmwareVectors;
import dev.signbridge.testsupport.Needs;
import dev.signbridge.testsupport.NodeScript;
import dev.signbridge.virtual.VirtualLedger;
import dev.signbridge.virtual.VirtualLedgerServer;
import dev.signbridge.virtual.internal.SeedKeys;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Ledger's JavaScript clients get from the virtual device what they got from the firmware. */
class LedgerClientsTest {
  private static final String FIRST_EVM_PATH = "m/44'/60'/0'/0/0";
  private static final Map<String, AppSetting> SETTINGS =
      Map.of(
          "blindSigning", AppSetting.BLIND_SIGNING,
          "transactionData", AppSetting.TRANSACTION_DATA,
          "customContracts", AppSetting.CUSTOM_CONTRACTS,
          "signByHash", AppSetting.SIGN_BY_HASH);

  /** One call of {@code ledger-clients.cjs}, on a device of its own. */
  private record Step(
      String name, VirtualLedger ledger, ObjectNode call, Consumer<JsonNode> check) {}

  @TestFactory
  Stream<DynamicTest> sameAsOnTheFirmware() throws Exception {
    List<Step> steps = new ArrayList<>();
    steps.addAll(transactions("bitcoin", "Bitcoin", LedgerClientsTest::checkBitcoin));
    steps.addAll(transactions("ethereum", "Ethereum", LedgerClientsTest::checkEthereum));
    steps.addAll(
        transactions(
            "tron",
            "Tron",
            (vector, result) -> assertThat(result).isEqualTo(vector.get("signature"))));
    steps.add(registration());
    steps.addAll(messages());
    steps.add(typedData("permit.json", "typed-permit"));
    steps.add(typedData("safe-transaction.json", "typed-safe"));

    JsonNode outcomes = run(steps);

    return IntStream.range(0, steps.size())
        .mapToObj(
            i ->
                DynamicTest.dynamicTest(
                    steps.get(i).name(), () -> steps.get(i).check().accept(outcomes.get(i))));
  }

  private static JsonNode run(List<Step> steps) throws Exception {
    List<VirtualLedgerServer> servers = new ArrayList<>();
    try {
      for (Step step : steps) {
        VirtualLedgerServer server = step.ledger().serve(0);
        servers.add(server);
        step.call().put("port", server.port());
      }
      return NodeScript.run("ledger-clients.cjs", steps.stream().map(Step::call).toList());
    } finally {
      servers.forEach(VirtualLedgerServer::close);
    }
  }

  private static List<Step> transactions(
      String file, String app, BiConsumer<JsonNode, JsonNode> check) {
    List<Step> steps = new ArrayList<>();
    for (JsonNode vector : FirmwareVectors.cases(file)) {
      VirtualLedger ledger = VirtualLedger.withFactorySettings().openApp(app);
      SETTINGS.forEach(
          (name, setting) -> {
            if (vector.path("settings").path(name).asBoolean()) {
              ledger.switchOn(setting);
            }
          });
      int status = Integer.decode(vector.get("status").asText());
      steps.add(
          new Step(
              app + ": " + vector.get("name").asText(),
              ledger,
              vector.<ObjectNode>deepCopy().put("call", file),
              outcome -> {
                if (status == StatusWord.OK) {
                  check.accept(vector, result(outcome));
                } else {
                  assertThat(statusOf(outcome)).as("%s", outcome).isEqualTo(status);
                }
              }));
    }
    return steps;
  }

  private static JsonNode result(JsonNode outcome) {
    assertThat(outcome.path("error").asText()).isEmpty();
    return outcome.get("result");
  }

  /** hw-app-eth turns 6A80, and nothing else, into an error of its own. */
  private static int statusOf(JsonNode outcome) {
    return outcome.path("error").asText().startsWith("EthAppPleaseEnableContractData")
        ? StatusWord.INVALID_DATA
        : outcome.path("status").asInt();
  }

  private static void checkBitcoin(JsonNode vector, JsonNode result) {
    RecordedSignatures.assertSame(vector, RecordedSignatures.read(result));
  }

  /** Every type of signed transaction ends in v, r and s. */
  private static void checkEthereum(JsonNode vector, JsonNode result) {
    Bytes signed = Bytes.parseHex(vector.get("signed").asText());
    List<RLPItem> fields =
        RLPDecoder.RLP_STRICT.wrapList(signed.toArray(), signed.at(0) < 0x80 ? 1 : 0).elements();

    assertThat(Stream.of("v", "r", "s").map(part -> new BigInteger(result.get(part).asText(), 16)))
        .containsExactlyElementsOf(
            fields.stream().skip(fields.size() - 3L).map(RLPItem::asBigInt).toList());
  }

  private static Step registration() {
    ObjectNode call =
        Json.object()
            .put("call", "register")
            .put("name", "Vault")
            .put("template", "wsh(multi(2,@0/**,@1/**))");
    call.putArray("keys")
        .add("[f5acc2fd/48'/0'/0'/2']" + xpub("m/48'/0'/0'/2'"))
        .add(xpub("m/48'/0'/1'/2'"));
    return asRecorded("Bitcoin", "multisig-registered-from-origins-spelt-with-h", "hmac", call);
  }

  private static String xpub(String path) {
    return SeedKeys.at(KeyPath.parse(path))
        .serializePubB58(org.bitcoinj.base.BitcoinNetwork.MAINNET);
  }

  /** Expects the result that SignBridge's own client got in this recording of the firmware. */
  private static Step asRecorded(String app, String recording, String key, ObjectNode call) {
    Path file =
        Needs.checkout()
            .resolve(
                "speculos-tests/src/test/resources/recordings/%s/%s.json"
                    .formatted(app.toLowerCase(Locale.ROOT), recording));
    JsonNode expected =
        assertDoesNotThrow(() -> Json.parse(Files.readString(file))).get("results").get(key);
    return expecting(app, recording, call, expected.asText());
  }

  private static Step expecting(String app, String name, ObjectNode call, String expected) {
    return new Step(
        app + ": " + name,
        VirtualLedger.permissive().openApp(app),
        call,
        outcome -> assertThat(result(outcome).asText()).isEqualTo(expected));
  }

  private static Step typedData(String example, String recording) throws IOException {
    String json = Files.readString(Needs.checkout().resolve("examples").resolve(example));
    ObjectNode call =
        Json.object().put("call", "typedData").put("path", FIRST_EVM_PATH).put("json", json);
    return asRecorded("Ethereum", recording, "signature", call);
  }

  /** The firmware's signatures. For Bitcoin it gives the header of a legacy key on any path. */
  private static List<Step> messages() {
    return List.of(
        expecting(
            "Bitcoin",
            "message",
            message("bitcoinMessage", "m/84'/0'/0'/0/0", "one\n\ntwo\nthree\nfour\n"),
            "H8rwhw0b/mr1FzuskwpH2vb4waME0eBesvvbXTdJb1tcctMw3Ir91TN6p5NDzSqPV9dIlON0aF716aOKgiiSyC0="),
        expecting(
            "Ethereum",
            "message",
            message("ethereumMessage", FIRST_EVM_PATH, "one\r\ntwo\tthree\n"),
            "0x69e01ea9359f84a826b9fd2f087919c75d4cabbb2a99e91a8824188914aa931b60ca748b6a3ccd6f257f7ba8592b83c10ee6883431e1bad3b181d32f6e9c328e1b"));
  }

  private static ObjectNode message(String call, String path, String text) {
    return Json.object()
        .put("call", call)
        .put("path", path)
        .put("message", Bytes.copyOf(text.getBytes(StandardCharsets.UTF_8)).toHex());
  }
}
