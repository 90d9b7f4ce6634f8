package dev.signbridge.speculos.bitcoin;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.signbridge.apdu.SpeculosDevice;
import dev.signbridge.testsupport.Needs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;

/** HWI from PyPI, in one process that can reach one emulator and nothing else. */
public final class HwiPeer implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final String deviceName;
  private final Process process;

  public HwiPeer(String deviceName) {
    this.deviceName = deviceName;
    Path script = Needs.checkout().resolve("test-support/peers/hwi_lines.py");
    try {
      this.process =
          new ProcessBuilder(Needs.hwiPython().toString(), script.toString(), deviceName)
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  boolean reaches(SpeculosDevice emulator) {
    return deviceName.equals(emulator.name());
  }

  /** Returns what HWI prints for a command that is given the emulator's path. */
  public JsonNode reply(String command, String operand) throws IOException {
    return JSON.readTree(run(HwiCall.of("-t ledger -d", HwiCall.DEVICE, command, operand)).out());
  }

  HwiCall.Reply run(HwiCall call) {
    try {
      JsonNode line =
          JSON.valueToTree(
              Map.of("arguments", call.argumentsFor(deviceName), "stdin", call.stdin()));
      process.outputWriter(UTF_8).append(line.toString()).append('\n').flush();
      return JSON.readValue(
          process.inputReader(UTF_8).readLine().replace(deviceName, HwiCall.DEVICE),
          HwiCall.Reply.class);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
