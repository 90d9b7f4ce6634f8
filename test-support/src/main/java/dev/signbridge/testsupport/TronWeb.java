package dev.signbridge.testsupport;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** TronWeb, offline, as a second reader of TRON transactions. */
public final class TronWeb {
  private TronWeb() {}

  /**
   * Returns the {@code txID}, {@code raw_data} and {@code raw_data_hex} of each whole transaction,
   * with its {@code signer} or, if it is unsigned, its {@code rewritten} bytes.
   */
  public static List<JsonNode> read(List<String> transactions, Path scratch)
      throws IOException, InterruptedException {
    Path input = Files.write(scratch.resolve("tronweb-input.txt"), transactions);
    Path script = Needs.checkout().resolve("speculos-tests/src/test/resources/tronweb-reader.cjs");
    ProcessBuilder node =
        new ProcessBuilder("node", script.toString(), input.toString()).redirectErrorStream(true);
    node.environment().put("NODE_PATH", Needs.nodeModules().toString());
    Process process = node.start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return new ObjectMapper().readerFor(JsonNode.class).<JsonNode>readValues(output).readAll();
  }
}
