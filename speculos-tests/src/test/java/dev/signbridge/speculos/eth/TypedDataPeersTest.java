package dev.signbridge.speculos.eth;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.ledger.eth.EthereumApp;
import dev.signbridge.ledger.eth.typed.TypedData;
import dev.signbridge.ledger.eth.typed.TypedDataPlan;
import dev.signbridge.ledger.eth.typed.TypedDataSigner;
import dev.signbridge.speculos.harness.Runs;
import dev.signbridge.testsupport.NodeScript;
import dev.signbridge.virtual.VirtualLedger;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TypedDataPeersTest {
  @Test
  void ethersGivesTheSameHashesAndAcceptsTheVirtualDevicesOwn()
      throws IOException, InterruptedException {
    Random random = new Random(712);
    List<String> requests =
        Stream.generate(() -> new RandomTypedData(random, false).next()).limit(400).toList();

    JsonNode answers =
        NodeScript.run(
            "typed-data.cjs", requests.stream().map(json -> Map.of("json", json)).toList());

    assertThat(answers).hasSameSizeAs(requests);
    try (DeviceSession session = DeviceSession.open(VirtualLedger.permissive())) {
      TypedDataSigner device = EthereumApp.open(session).typedData();
      for (int i = 0; i < requests.size(); i++) {
        TypedData data = TypedData.parse(requests.get(i));
        assertThat(
                List.of(
                    "0x" + data.domainHash(), "0x" + data.messageHash(), "0x" + data.signingHash()))
            .as(requests.get(i))
            .isEqualTo(answers.get(i).valueStream().map(JsonNode::asText).toList());
        if (i % 8 == 0) {
          // This throws unless the device's own hash is the same.
          device.sign(
              EthereumApp.accountPath(0), Samples.SENDER, TypedDataPlan.of(data, Set.of(), false));
        }
      }
    }
  }

  /** Ethers refuses recursive types. */
  @Test
  void ethersVerifiesTheFirmwaresSignatures() throws IOException, InterruptedException {
    List<Map<String, String>> signed =
        TypedDataScenarios.cases().stream()
            .filter(each -> !each.name().equals("recursive"))
            .map(
                each ->
                    Map.of(
                        "json",
                        each.json(),
                        "signature",
                        Runs.recordedResult(each.scenario(), "signature")))
            .toList();

    assertThat(NodeScript.run("typed-data.cjs", signed).findValuesAsText("signer"))
        .hasSameSizeAs(signed)
        .containsOnly(Samples.SENDER.toString());
  }
}
