package dev.signbridge.testsupport;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Runs a script of {@code test-support/peers} that takes JSON and gives JSON. */
public final class NodeScript {
  private static final ObjectMapper JSON = new ObjectMapper();

  private NodeScript() {}

  public static JsonNode run(String name, Object input) throws IOException, InterruptedException {
    Path script = Needs.checkout().resolve("test-support/peers").resolve(name);
    ProcessBuilder node = new ProcessBuilder("node", script.toString()).redirectErrorStream(true);
    node.environment().put("NODE_PATH", Needs.nodeModules().toString());
    return talk(node, input);
  }

  public static JsonNode runPython(String name, Object input)
      throws IOException, InterruptedException {
    Path script = Needs.checkout().resolve("test-support/peers").resolve(name);
    return talk(
        new ProcessBuilder(Needs.python().toString(), script.toString()).redirectErrorStream(true),
        input);
  }

  private static JsonNode talk(ProcessBuilder peer, Object input)
      throws IOException, InterruptedException {
    Process process = peer.start();
    JSON.writeValue(process.getOutputStream(), input);
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return JSON.readTree(output);
  }
}
