package dev.signbridge.speculos.bitcoin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.signbridge.apdu.Device;
import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.apdu.RecordingDevice;
import dev.signbridge.apdu.Reply;
import dev.signbridge.apdu.StatusWord;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.internal.Hashes;
import dev.signbridge.ledger.btc.AddressType;
import dev.signbridge.ledger.btc.RawHost;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.speculos.harness.Emulators;
import dev.signbridge.speculos.harness.ScreenDriver;
import dev.signbridge.testsupport.FirmwareVectors;
import dev.signbridge.testsupport.Needs;
import dev.signbridge.virtual.VirtualLedger;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * The virtual app has to give every reply that the firmware gives, its questions included. Whole
 * transcripts would be megabytes, so the recording keeps a hash of each.
 */
@org.junit.jupiter.api.TestMethodOrder(org.junit.jupiter.api.MethodOrderer.MethodName.class)
class BitcoinRawScenariosTest {
  private static final Path RECORDING =
      Needs.checkout().resolve("speculos-tests/src/test/resources/bitcoin-replies.json");
  private static final ObjectMapper JSON = new ObjectMapper();

  @Test
  void live() throws IOException {
    Needs.fullRun();
    Map<String, String> firmware = new LinkedHashMap<>();
    RawCases.all()
        .forEach(
            (name, body) ->
                Emulators.run(
                    BitcoinUi.MAINNET,
                    Set.of(),
                    false,
                    speculos -> {
                      try (ScreenDriver ignored = ScreenDriver.approving(speculos)) {
                        firmware.put(name, summary(speculos.device(), body));
                      }
                    }));
    if (System.getenv("SIGNBRIDGE_RECORD") != null) {
      Files.writeString(RECORDING, JSON.valueToTree(firmware).toPrettyString() + "\n");
    }
    assertThat(JSON.<JsonNode>valueToTree(firmware)).isEqualTo(JSON.readTree(RECORDING.toFile()));
  }

  @TestFactory
  Stream<DynamicTest> virtual() throws IOException {
    JsonNode firmware = JSON.readTree(RECORDING.toFile());
    return RawCases.all().entrySet().stream()
        .map(
            named ->
                dynamicTest(
                    named.getKey(),
                    () ->
                        assertThat(summary(virtualDevice(), named.getValue()))
                            .as(named.getKey())
                            .isEqualTo(firmware.path(named.getKey()).asText())));
  }

  /** Ledger's own client offers the whole PSBT, as the raw host does. */
  @TestFactory
  Stream<DynamicTest> virtualSignsTheFirmwareVectorsAlike() {
    return FirmwareVectors.cases("bitcoin").stream()
        .map(vector -> dynamicTest(vector.get("name").asText(), () -> assertSignsAlike(vector)));
  }

  private static void assertSignsAlike(JsonNode vector) {
    AddressType type =
        AddressType.ofPath(KeyPath.parse(vector.get("account").asText())).orElseThrow();
    RecordingDevice device = new RecordingDevice(virtualDevice());
    try (DeviceSession session = DeviceSession.open(device)) {
      RawHost host = new RawHost(session);
      Reply reply = RawCases.sign(host, type, Psbt.parseBase64(vector.get("unsigned").asText()));

      assertThat("0x" + StatusWord.format(reply.status())).isEqualTo(vector.get("status").asText());
      assertThat(device.exchanges()).hasSize(vector.get("exchanges").asInt());
      assertThat(host.yielded()).hasSameSizeAs(vector.get("signatures"));
      for (JsonNode made : vector.get("signatures")) {
        String signature = type == AddressType.TAPROOT ? "" : made.get("signature").asText();
        assertThat(host.yielded().get(made.get("input").asInt()).slice(2).toHex())
            .startsWith(made.get("pubkey").asText() + signature);
      }
    }
  }

  private static Device virtualDevice() {
    return VirtualLedger.withFactorySettings().openApp("Bitcoin");
  }

  private static String summary(Device device, Function<RawHost, Reply> body) {
    RecordingDevice recorder = new RecordingDevice(device);
    try (DeviceSession session = DeviceSession.open(recorder)) {
      Reply last = body.apply(new RawHost(session));
      List<Bytes> replies =
          recorder.exchanges().stream().map(e -> withoutSchnorr(e.reply())).toList();
      return "%s after %d, %s"
          .formatted(
              last.isOk() ? "9000" : last.toBytes(),
              replies.size(),
              Hashes.sha256(Bytes.concat(replies)).slice(0, 8));
    }
  }

  /** A Schnorr signature follows YIELD, the input's index and a key of 32 bytes. */
  private static Bytes withoutSchnorr(Bytes reply) {
    boolean schnorr = reply.size() > 100 && reply.at(0) == 0x10 && reply.at(2) == 32;
    return schnorr ? Bytes.concat(reply.slice(0, 35), reply.slice(99)) : reply;
  }
}
