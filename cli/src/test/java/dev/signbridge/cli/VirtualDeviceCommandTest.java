package dev.signbridge.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.testsupport.ChildJvm;
import dev.signbridge.testsupport.FirmwareVectors;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VirtualDeviceCommandTest {
  @TempDir Path home;

  @Test
  void servesTheChosenAppUntilItIsStopped() {
    try (ChildJvm server =
        ChildJvm.start(
            Map.of(),
            Main.class,
            "virtual-device",
            "--app",
            "Ethereum",
            "--permissive",
            "--port",
            "0")) {
      Shell shell = new Shell(home).set("SIGNBRIDGE_DEVICE", server.readLine());
      JsonNode recorded =
          FirmwareVectors.named("ethereum", "contract call with value, 900 bytes of data");

      Shell.Outcome signed =
          shell
              .input(recorded.get("unsigned").asText())
              .run("sign", "-", "--accept-risk", "--json");

      assertThat(signed.json().get("signedTransaction")).isEqualTo(recorded.get("signed"));
      server.terminate();
      server.exitStatus();
      shell.run("sign", "-", "--accept-risk", "--json").assertFailed(5, "device_absent");
    }
  }

  @Test
  void refusesAnUnknownApp() {
    new Shell(home)
        .run("virtual-device", "--app", "Solana", "--port", "0", "--json")
        .assertFailed(2, "usage");
  }
}
