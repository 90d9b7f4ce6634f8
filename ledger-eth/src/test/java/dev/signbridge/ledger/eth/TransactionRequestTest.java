package dev.signbridge.ledger.eth;

import static dev.signbridge.ledger.eth.Fixtures.failure;
import static dev.signbridge.ledger.eth.Fixtures.unsigned;
import static dev.signbridge.ledger.eth.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.internal.Json;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TransactionRequestTest {
  private static final String PAYMENT =
      """
      {"chainId": "0x1", "nonce": "0x7", "to": "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed",
       "value": "0x1158e460913d0000", "gas": "0x5208", "maxFeePerGas": "0x6fc23ac00",
       "maxPriorityFeePerGas": "0x59682f00"}""";
  private static final Bytes RECORDED = unsigned(vector("ether transfer, EIP-1559"));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%s",
        "[%s]",
        "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"eth_signTransaction\",\"params\":[%s]}"
      })
  void readsEachWrapping(String wrapping) {
    JsonNode json = Json.parse(wrapping.replace("%s", PAYMENT));

    assertThat(TransactionRequest.fromJson(json).orElseThrow().transaction().encode())
        .isEqualTo(RECORDED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'type': '0x2'",
        "'type': 2, 'gasPrice': null, 'sig': null, 'accessList': []",
        "'type': 'eip1559', 'chainId': 1, 'nonce': 7",
        "'value': 1250000000000000000",
        "'value': '1250000000000000000'",
        "'gas': null, 'gasLimit': '21000'",
        "'data': '0x', 'input': '0x'"
      })
  void otherSpellingsGiveTheSameBytes(String changes) {
    assertThat(read(changes).transaction().encode()).isEqualTo(RECORDED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'nonce': null                       | INVALID_TRANSACTION     | "nonce" is missing
          'maxPriorityFeePerGas': null        | INVALID_TRANSACTION     | "maxPriorityFeePerGas" is missing
          'to': null                          | INVALID_TRANSACTION     | neither a recipient
          'value': 1.25                       | INVALID_TRANSACTION     | "value" is not a whole number
          'value': 1e18                       | INVALID_TRANSACTION     | "value" is not a whole number
          'value': -1                         | INVALID_TRANSACTION     | "value" is not a whole number
          'value': '0x'                       | INVALID_TRANSACTION     | "value" is not a whole number
          'nonce': '0x10000000000000000'      | INVALID_TRANSACTION     | nonce is not between
          'valeu': '0x1'                      | INVALID_TRANSACTION     | "valeu" is not a key
          'type': '0x4'                       | INVALID_TRANSACTION     | "authorizationList" needs at least one entry
          'data': '0x123'                     | INVALID_TRANSACTION     | "data" is not whole bytes
          'data': 1234                        | INVALID_TRANSACTION     | "data" is not a string
          'data': '0x12', 'input': '0x34'     | INVALID_TRANSACTION     | "input" differs
          'gasPrice': '0x1'                   | INVALID_TRANSACTION     | "gasPrice" does not belong
          'type': 0                           | INVALID_TRANSACTION     | "maxFeePerGas" does not belong
          'accessList': {}                    | INVALID_TRANSACTION     | "accessList" is not an array
          'accessList': [7]                   | INVALID_TRANSACTION     | "accessList[0].address" is missing
          'from': '0x12'                      | INVALID_ADDRESS         | "from"
          'chainId': null                     | UNSUPPORTED_TRANSACTION | no chain id
          'chainId': 0                        | UNSUPPORTED_TRANSACTION | no chain id
          'type': '0x5'                       | UNSUPPORTED_TRANSACTION | 0x5
          'v': '0x1', 'r': '0x2', 's': '0x3'  | ALREADY_SIGNED          | already signed
          """)
  void refusesWhatItWouldHaveToGuess(String changes, ErrorCode code, String message) {
    assertThat(failure(code, () -> read(changes))).hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"{}", "[]", "{\"txID\": \"00\", \"raw_data_hex\": \"0a02\"}"})
  void leavesOtherJsonAlone(String json) {
    assertThat(TransactionRequest.fromJson(Json.parse(json))).isEmpty();
  }

  private static TransactionRequest read(String changes) {
    ObjectNode json = (ObjectNode) Json.parse(PAYMENT);
    json.setAll((ObjectNode) Json.parse("{" + changes.replace('\'', '"') + "}"));
    return TransactionRequest.fromJson(json).orElseThrow();
  }
}
