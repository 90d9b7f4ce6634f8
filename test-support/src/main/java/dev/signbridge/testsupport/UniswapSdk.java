package dev.signbridge.testsupport;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Uniswap's own SDK, as the judge of liquidity arithmetic and a maker of calls. */
public final class UniswapSdk {
  private static final ObjectMapper JSON = new ObjectMapper();

  private UniswapSdk() {}

  /** Returns {@code rebalances}, {@code samples} and {@code deployments}: see the script. */
  public static JsonNode ask(String wallet, long deadline, List<?> positions)
      throws IOException, InterruptedException {
    Path script = Needs.checkout().resolve("test-support/peers/uniswap-sdk.cjs");
    ProcessBuilder node = new ProcessBuilder("node", script.toString()).redirectErrorStream(true);
    node.environment().put("NODE_PATH", Needs.nodeModules().toString());
    Process process = node.start();
    JSON.writeValue(
        process.getOutputStream(),
        Map.of("wallet", wallet, "deadline", deadline, "positions", positions));
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return JSON.readTree(output);
  }
}
