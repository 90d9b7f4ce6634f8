package dev.signbridge.speculos.bitcoin;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.apdu.Device;
import dev.signbridge.apdu.Transport;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Json;
import dev.signbridge.bridge.Listener;
import dev.signbridge.virtual.VirtualLedger;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The codes of devices that Speculos cannot play: locked, absent, or in another app. */
class HwiUnreadyDeviceTest {
  private static final String BY_FINGERPRINT = "-f f5acc2fd getmasterxpub";

  private final VirtualLedger ledger = VirtualLedger.withFactorySettings();

  @TempDir Path home;

  @ParameterizedTest
  @ValueSource(
      strings = {
        BY_FINGERPRINT,
        "-t ledger getdescriptors",
        "-t ledger -d virtual signmessage a m/44h/0h/0h/0/0"
      })
  void aLockedDeviceIsNotReady(String line) {
    JsonNode reply = run(line, ledger.openApp("Bitcoin").lock());

    assertThat(reply.get("code").asInt()).isEqualTo(-12);
    assertThat(reply.get("error").asText()).contains("Enter the PIN");
  }

  @Test
  void enumerateListsALockedDeviceWithItsError() {
    JsonNode entry = run("enumerate", ledger.lock()).get(0);

    assertThat(entry.fieldNames())
        .toIterable()
        .containsExactly("type", "model", "label", "path", "error", "code");
    assertThat(entry.get("code").asInt()).isEqualTo(-12);
  }

  @ParameterizedTest
  @CsvSource({"6d07, -18", "6901, -15", "6b0c, -12"})
  void statusWordsHaveTheirCodes(String status, int code) {
    assertThat(
            run(BY_FINGERPRINT, onUsb(() -> command -> Bytes.parseHex(status))).get("code").asInt())
        .isEqualTo(code);
  }

  @Test
  void anAbsentEmulatorIsNotListed() {
    assertThat(run("enumerate", ledger.unplug())).isEmpty();
    assertThat(run(BY_FINGERPRINT, ledger).get("code").asInt()).isEqualTo(-3);
    assertThat(run("-t ledger -d virtual getmasterxpub", ledger).get("code").asInt()).isEqualTo(-3);
  }

  @Test
  void enumerateOpensNoAppOnHardwareButACommandDoes() {
    Device hardware = onUsb(ledger::connect);

    assertThat(run("enumerate", hardware).at("/0/code").asInt()).isEqualTo(-3);
    assertThat(run(BY_FINGERPRINT, hardware).get("xpub").asText()).startsWith("xpub");
    assertThat(run("enumerate", hardware).at("/0/fingerprint").asText()).isEqualTo("f5acc2fd");
  }

  @Test
  void decliningToOpenTheAppCancels() {
    assertThat(run(BY_FINGERPRINT, onUsb(ledger.declining(true)::connect)).get("code").asInt())
        .isEqualTo(-14);
  }

  private JsonNode run(String line, Device device) {
    HwiCall.Reply reply = HwiCall.of(line).run(device, "virtual", home, Listener.SILENT);
    assertThat(reply.status()).isZero();
    return Json.parse(reply.out());
  }

  private static Device onUsb(Supplier<Transport> link) {
    return new Device() {
      @Override
      public String name() {
        return "usb";
      }

      @Override
      public Transport connect() {
        return link.get();
      }
    };
  }
}
