package dev.signbridge.speculos.usb;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.apdu.Apdu;
import dev.signbridge.apdu.Device;
import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.apdu.usb.UsbDevice;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.internal.Json;
import dev.signbridge.base.internal.RecoverableSignature;
import dev.signbridge.cli.Main;
import dev.signbridge.speculos.harness.Emulators;
import dev.signbridge.speculos.harness.ScreenDriver;
import dev.signbridge.speculos.sample.SampleUi;
import dev.signbridge.testsupport.ChildJvm;
import dev.signbridge.testsupport.FirmwareVectors;
import dev.signbridge.testsupport.usb.MockUsbBus;
import dev.signbridge.virtual.VirtualLedger;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Programs that use the real hid4java and hidapi, with an app behind a mock hidraw node. */
@Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class OverUsbTest {
  @TempDir Path home;

  @Test
  void listsTheSampleAppLive() {
    Emulators.run(
        SampleUi.INSTANCE,
        Set.of(),
        false,
        speculos -> {
          JsonNode devices =
              Json.parse(run(speculos.device(), Main.class, "devices", "--json").output())
                  .get("devices");

          assertThat(devices).hasSize(1);
          assertThat(devices.at("/0/model").asText()).isEqualTo("Ledger Nano S Plus");
          assertThat(devices.at("/0/openApp/name").asText()).isEqualTo("Boilerplate");
        });
  }

  @Test
  void waitsForThePersonAndGetsTheKeyThatTheSampleAppShowsLive() {
    Emulators.run(
        SampleUi.INSTANCE,
        Set.of(),
        false,
        speculos -> {
          try (ScreenDriver driver = ScreenDriver.approving(speculos)) {
            Bytes reply = Bytes.parseHex(run(speculos.device(), ShowAddress.class).output());

            assertThat(driver.screens().fields())
                .singleElement()
                .extracting(field -> Bytes.parseHex(field.value()))
                .isEqualTo(RecoverableSignature.accountId(reply.slice(1, 66)));
          }
        });
  }

  @Test
  void leavesAnotherAppAndSignsAsTheFirmwareDid() throws IOException {
    JsonNode recorded = FirmwareVectors.cases("bitcoin").get(0);
    Path psbt = Files.writeString(home.resolve("payment.psbt"), recorded.get("unsigned").asText());
    Device ledger = VirtualLedger.withFactorySettings().openApp("Ethereum");

    Outcome outcome = run(ledger, Main.class, "sign", psbt.toString(), "--json");

    assertThat(Json.parse(outcome.output()).get("signedTransaction"))
        .isEqualTo(recorded.get("signed"));
    assertThat(outcome.enumerations()).isEqualTo(3);
  }

  @Test
  void hwiListsTheLedgerByItsModelAndNode() {
    Device ledger = VirtualLedger.withFactorySettings().openApp("Bitcoin");

    JsonNode listed = Json.parse(run(ledger, Main.class, "hwi", "enumerate").output());

    assertThat(listed).hasSize(1);
    assertThat(listed.at("/0/model").asText()).isEqualTo("ledger_nano_s_plus");
    assertThat(listed.at("/0/path").asText()).startsWith("/dev/hidraw");
    assertThat(listed.at("/0/fingerprint").asText()).isEqualTo("f5acc2fd");
  }

  private record Outcome(String output, int enumerations) {}

  private Outcome run(Device device, Class<?> program, String... arguments) {
    try (MockUsbBus bus = new MockUsbBus();
        UsbSocket socket = new UsbSocket(bus, device);
        ChildJvm host = ChildJvm.start(environment(bus), program, arguments)) {
      String output = host.readAll();
      assertThat(host.exitStatus()).as(output).isZero();
      return new Outcome(output, socket.enumerations());
    } catch (IOException | InterruptedException | ExecutionException e) {
      throw new AssertionError(e);
    }
  }

  private Map<String, String> environment(MockUsbBus bus) {
    Map<String, String> environment = new HashMap<>(bus.environment());
    environment.put("SIGNBRIDGE_HOME", home.toString());
    environment.put("SIGNBRIDGE_DEVICE", "usb");
    return environment;
  }

  /** Asks the sample app for a key, whose reply takes two packets. */
  public static final class ShowAddress {
    private ShowAddress() {}

    public static void main(String[] arguments) {
      Apdu show = new Apdu(0xe0, 0x05, 1, 0, Apdu.encodePath(KeyPath.parse("m/44'/1'/0'/0/0")));
      try (DeviceSession session = DeviceSession.open(UsbDevice.any())) {
        System.out.println(session.send(show).orThrow("show an address"));
      }
    }
  }
}
