package dev.signbridge.prepare.chainflip.encoding;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Json;
import dev.signbridge.testsupport.Needs;
import dev.signbridge.verify.chainflip.BitcoinPayload;
import dev.signbridge.verify.chainflip.CfParameters;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Seeded random swaps against {@code @chainflip/scale} and {@code @chainflip/bitcoin}. */
class EncodingPeersTest {
  private static final int CASES = 1_000;
  private static JsonNode peers = Json.object();

  @BeforeAll
  static void askTheLibraries() throws IOException, InterruptedException {
    Path script = Needs.checkout().resolve("test-support/peers/chainflip-encodings.cjs");
    ProcessBuilder node =
        new ProcessBuilder("node", script.toString(), Integer.toString(CASES))
            .redirectErrorStream(true);
    node.environment().put("NODE_PATH", Needs.nodeModules().toString());
    Process process = node.start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    peers = Json.parse(output);
  }

  @Test
  void cfParameters_areWrittenAndReadAlike() {
    assertThat(peers.get("parameters")).hasSize(CASES);
    for (JsonNode sample : peers.get("parameters")) {
      JsonNode fields = sample.get("fields");
      Bytes encoded = Samples.hex(sample.get("encoded"));
      assertThat(Samples.cfParameters(fields)).isEqualTo(encoded);
      assertThat(
              CfParameters.read(encoded, Samples.source(fields), fields.has("ccmAdditionalData")))
          .returns(Samples.number(fields.get("minPriceX128")), read -> read.minimumPrice().x128())
          .returns(fields.get("brokerAccountSs58").asText(), CfParameters::broker)
          .returns(Samples.affiliates(fields), CfParameters::affiliates);
    }
  }

  @Test
  void bitcoinPayloads_areWrittenAndReadAlike() {
    assertThat(peers.get("payloads")).hasSize(CASES);
    for (JsonNode sample : peers.get("payloads")) {
      JsonNode fields = sample.get("fields");
      Bytes payload = Samples.hex(sample.get("payload"));
      assertThat(Samples.bitcoinPayload(fields)).isEqualTo(payload);
      assertThat(BitcoinPayload.read(payload))
          .returns(Samples.number(fields.get("minOutputAmount")), BitcoinPayload::minimumOut)
          .returns(Samples.affiliates(fields), BitcoinPayload::affiliates)
          .returns(Bytes.EMPTY, BitcoinPayload::trailing);
    }
  }

  @Test
  void everyAssetOfTheLibrary_hasItsChainAndDecimals() {
    assertThat(peers.get("assets"))
        .isNotEmpty()
        .allSatisfy(
            known -> {
              ChainflipAsset asset = Samples.asset(known.get("id"));
              assertThat(asset.chain().chainName())
                  .isEqualToIgnoringCase(known.get("chain").asText());
              assertThat(asset.asset().decimals()).hasValue(known.get("decimals").asInt());
            });
  }
}
