package dev.signbridge.ledger.tron;

import static dev.signbridge.testsupport.TronHex.OTHER;
import static dev.signbridge.testsupport.TronHex.OTHER_TEXT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Json;
import dev.signbridge.testsupport.FirmwareVectors;
import dev.signbridge.testsupport.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NodeJsonTest {
  private static String example() throws IOException {
    return Files.readString(Needs.checkout().resolve("examples/tron-transfer.json"));
  }

  private static TronTransaction read(String json) {
    return TronTransaction.fromJson(Json.parse(json));
  }

  @Test
  void read_eachFormOfTheSameTransaction_givesItsBytes() throws IOException {
    String hex = FirmwareVectors.named("tron", "TRX transfer").get("unsigned").asText();
    assertThat(
            List.of(
                example(),
                example().replace(OTHER_TEXT, OTHER).replace("true", "false, \"signature\": []"),
                "{\"result\": {\"result\": true}, \"transaction\": " + example() + "}",
                "{\"raw_data_hex\": \"0x" + hex.toUpperCase(Locale.ROOT) + "\"}"))
        .allSatisfy(json -> assertThat(read(json).rawData().toHex()).isEqualTo(hex));
  }

  /** TronWeb 6.5.1 wrote these bytes, with the keys 0, 2 and 9, for this JSON. */
  @Test
  void read_proposalParametersInAnotherOrder_areMatchedByKey() {
    String hex =
        "0a025a3c22089f1c0d2e3b4a59684087acaacaa9345a66081012620a33747970652e676f6f676c65"
            + "617069732e636f6d2f70726f746f636f6c2e50726f706f73616c437265617465436f6e7472616374"
            + "122b0a15415aaeb6053f3e94c9b9a09f33669435e7ef1beaed1206080010a08d0612040802100012"
            + "040809100170a7d7a6caa934";
    String json =
        """
        {"raw_data_hex": "%s", "raw_data": {
          "contract": [{"type": "ProposalCreateContract", "parameter": {
            "type_url": "type.googleapis.com/protocol.ProposalCreateContract",
            "value": {"owner_address": "%s", "parameters": [
              {"key": 9, "value": 1}, {"key": 0, "value": 100000}, {"key": 2, "value": 0}]}}}],
          "ref_block_bytes": "5a3c", "ref_block_hash": "9f1c0d2e3b4a5968",
          "expiration": 1797868131847, "timestamp": 1797868071847}}
        """
            .formatted(hex, OTHER);

    assertThat(read(json).rawData().toHex()).isEqualTo(hex);
    assertThatThrownBy(() -> read(json.replace("100000", "1")))
        .hasMessageContaining("parameters[1].value disagrees");
    assertThatThrownBy(() -> read(json.replace("\"key\": 2", "\"key\": 9")))
        .hasMessageContaining("parameters[2].key disagrees");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "txID": "             | "txID": "0                      | txID disagrees
          "amount": 1           | "amount": 2                     | raw_data.contract[0].parameter.value.amount disagrees
          TJEh7TX8sNj5uq4hXKyYdTrnGmeeG48top | TR7NHqjeKQxGTCi8q8ZY4pL8otSzgjLj6t | to_address disagrees
          "amount"              | "sum"                           | value."sum" disagrees
          "TransferContract"    | "TriggerSmartContract"          | contract[0].type disagrees
          "expiration"          | "data": "6869", "expiration"    | raw_data.data disagrees
          "ref_block_bytes": "5a3c", | ''                         | ref_block_bytes disagrees
          "contract": [         | "contract": [{},                | contract disagrees
          "raw_data_hex"        | "hex"                           | has no raw_data_hex
          "0a025a3c             | "0a02za3c                       | digit 5
          "visible"             | "signature": ["00"], "visible"  | already signed
          """)
  void read_edited_namesTheField(String before, String after, String message) throws IOException {
    String json = example().replace(before, after);
    assertThatThrownBy(() -> read(json))
        .isInstanceOf(SignBridgeException.class)
        .hasMessageContaining(message);
  }
}
