package dev.signbridge.speculos.bitcoin;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.signbridge.apdu.Device;
import dev.signbridge.apdu.SpeculosDevice;
import dev.signbridge.base.internal.Json;
import dev.signbridge.bridge.Listener;
import dev.signbridge.speculos.bitcoin.HwiCall.Reply;
import dev.signbridge.speculos.harness.Emulators;
import dev.signbridge.speculos.harness.ScreenDriver;
import dev.signbridge.testsupport.Needs;
import dev.signbridge.virtual.VirtualLedger;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** HWI and {@code signbridge hwi} on the same Speculos, and HWI's recorded replies everywhere. */
class HwiSideBySideTest {
  private static final Path FILE =
      Needs.checkout().resolve("speculos-tests/src/test/resources/recordings/hwi/replies.json");
  private static final boolean RECORDS = System.getenv("SIGNBRIDGE_RECORD") != null;
  private static final Map<String, Reply> recorded = new TreeMap<>();
  private static HwiPeer peer;

  @TempDir Path home;

  private record Seen(Reply reply, List<List<String>> pages) {}

  static Stream<HwiCall> calls() {
    Pattern only = Pattern.compile(System.getenv().getOrDefault("SIGNBRIDGE_SCENARIO", ""));
    assertThat(HwiCalls.all().map(HwiCall::name)).doesNotHaveDuplicates();
    return HwiCalls.all()
        .filter(call -> only.matcher(call.name()).find())
        .sorted(Comparator.comparing(HwiCall::app));
  }

  @BeforeAll
  static void readRecording() throws IOException {
    recorded.putAll(
        new ObjectMapper().readValue(FILE.toFile(), new TypeReference<Map<String, Reply>>() {}));
  }

  @AfterAll
  static void finish() throws IOException {
    if (peer != null) {
      peer.close();
    }
    if (RECORDS) {
      recorded.keySet().retainAll(HwiCalls.all().map(HwiCall::name).toList());
      Files.writeString(FILE, Json.print(new ObjectMapper().valueToTree(recorded)) + "\n");
    }
  }

  @ParameterizedTest
  @MethodSource("calls")
  void live(HwiCall call) {
    Needs.hwiPython();
    Seen hwi = onSpeculos(call, device -> peerFor(device).run(call));
    Seen ours = onSpeculos(call, device -> call.run(device, device.name(), home, Listener.SILENT));
    if (RECORDS) {
      recorded.put(call.name(), hwi.reply());
    }

    assertAgrees(call, ours.reply(), hwi.reply());
    assertThat(recorded.get(call.name()).comparable())
        .as(call.name())
        .isEqualTo(hwi.reply().comparable());
    if (call.declines() || !ours.reply().out().contains("\"error\"")) {
      assertThat(ours.pages()).as("the screens of " + call).isEqualTo(hwi.pages());
    } else {
      assertThat(ours.pages()).as("the screens of " + call).isEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource("calls")
  void virtual(HwiCall call) {
    Device device =
        VirtualLedger.withFactorySettings().openApp(call.app().app()).declining(call.declines());

    assertAgrees(
        call, call.run(device, "virtual", home, Listener.SILENT), recorded.get(call.name()));
  }

  private static void assertAgrees(HwiCall call, Reply ours, Reply hwi) {
    assertThat(hwi).as("HWI's reply to %s, which `./test record` writes", call).isNotNull();
    assertThat(ours.comparable())
        .as("%s, to which we say %s and HWI %s", call, ours, hwi)
        .isEqualTo(call.difference().apply(hwi).comparable());
  }

  private static Seen onSpeculos(HwiCall call, Function<SpeculosDevice, Reply> program) {
    Needs.fullRun();
    AtomicReference<Seen> seen = new AtomicReference<>();
    Emulators.run(
        call.app(),
        Set.of(),
        false,
        speculos -> {
          try (ScreenDriver driver =
              call.declines()
                  ? ScreenDriver.declining(speculos)
                  : ScreenDriver.approving(speculos)) {
            seen.set(new Seen(program.apply(speculos.device()), driver.pages()));
          }
        });
    return seen.get();
  }

  private static HwiPeer peerFor(SpeculosDevice emulator) {
    if (peer != null && !peer.reaches(emulator)) {
      peer.close();
      peer = null;
    }
    if (peer == null) {
      peer = new HwiPeer(emulator.name());
    }
    return peer;
  }
}
