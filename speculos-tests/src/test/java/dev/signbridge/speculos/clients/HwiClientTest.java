package dev.signbridge.speculos.clients;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.signbridge.ledger.btc.InputSignature;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.speculos.bitcoin.RecordedSignatures;
import dev.signbridge.testsupport.FirmwareVectors;
import dev.signbridge.testsupport.Needs;
import dev.signbridge.virtual.VirtualLedger;
import dev.signbridge.virtual.VirtualLedgerServer;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** HWI gets from the virtual device what the firmware was recorded to give. */
class HwiClientTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  @Test
  void signsEveryRecordedTransaction() throws Exception {
    List<JsonNode> vectors = FirmwareVectors.cases("bitcoin");
    VirtualLedger ledger = VirtualLedger.withFactorySettings().openApp("Bitcoin");

    JsonNode replies =
        run(
            ledger,
            vectors.stream()
                .map(vector -> List.of("signtx", vector.get("unsigned").asText()))
                .toList());

    assertThat(replies).hasSameSizeAs(vectors).allMatch(reply -> reply.path("signed").asBoolean());
    for (int i = 0; i < vectors.size(); i++) {
      RecordedSignatures.assertSame(
          vectors.get(i),
          Psbt.parseBase64(replies.get(i).get("psbt").asText()).inputs().stream()
              .flatMap(input -> InputSignature.allOf(input).stream())
              .toList());
    }
  }

  private static JsonNode run(VirtualLedger ledger, List<List<String>> commands) throws Exception {
    Path script = Needs.checkout().resolve("test-support/peers/hwi_batch.py");
    ProcessBuilder python =
        new ProcessBuilder(Needs.hwiPython().toString(), script.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    try (VirtualLedgerServer server = ledger.serve(0)) {
      List<String> device = List.of("-t", "ledger", "-d", server.device().name());
      Process hwi = python.start();
      JSON.writeValue(
          hwi.getOutputStream(),
          commands.stream()
              .map(words -> Stream.concat(device.stream(), words.stream()).toList())
              .toList());
      JsonNode replies = JSON.readTree(hwi.getInputStream());
      assertThat(hwi.waitFor()).isZero();
      return replies;
    }
  }
}
