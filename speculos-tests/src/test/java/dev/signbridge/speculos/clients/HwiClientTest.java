package dev.signbridge.speculos.clients;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.ledger.btc.InputSignature;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.speculos.bitcoin.HwiPeer;
import dev.signbridge.speculos.bitcoin.RecordedSignatures;
import dev.signbridge.testsupport.FirmwareVectors;
import dev.signbridge.virtual.VirtualLedger;
import dev.signbridge.virtual.VirtualLedgerServer;
import java.util.List;
import org.junit.jupiter.api.Test;

/** HWI gets from the virtual device what the firmware was recorded to give. */
class HwiClientTest {
  @Test
  void signsEveryRecordedTransaction() throws Exception {
    List<JsonNode> vectors = FirmwareVectors.cases("bitcoin");
    VirtualLedger ledger = VirtualLedger.withFactorySettings().openApp("Bitcoin");
    assertThat(vectors).isNotEmpty();

    try (VirtualLedgerServer server = ledger.serve(0);
        HwiPeer hwi = new HwiPeer(server.device().name())) {
      for (JsonNode vector : vectors) {
        JsonNode reply = hwi.reply("signtx", vector.get("unsigned").asText());

        assertThat(reply.path("signed").asBoolean()).as(reply.toString()).isTrue();
        RecordedSignatures.assertSame(
            vector,
            Psbt.parseBase64(reply.get("psbt").asText()).inputs().stream()
                .flatMap(input -> InputSignature.allOf(input).stream())
                .toList());
      }
    }
  }
}
