package dev.signbridge.bridge.internal.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Json;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.testsupport.Failures;
import dev.signbridge.testsupport.Loopback;
import dev.signbridge.virtual.VirtualLedger;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CatalogueTest {
  @TempDir Path home;

  static Stream<Named<ToolEntry>> tools() {
    return Catalogue.tools().stream().map(tool -> Named.of(tool.name(), tool));
  }

  @Test
  void hasTheNamesThatClientsUse() {
    assertThat(Catalogue.tools().stream().map(ToolEntry::name))
        .doesNotHaveDuplicates()
        .contains(
            "pair_ledger",
            "pair_ledger_btc",
            "pair_ledger_eth",
            "pair_ledger_tron",
            "get_ledger_status",
            "get_ledger_device_info",
            "get_btc_balance",
            "get_btc_account_balance",
            "get_btc_fee_estimates",
            "get_btc_tx_history",
            "prepare_btc_send",
            "prepare_btc_rbf_bump",
            "prepare_btc_lifi_swap",
            "prepare_native_send",
            "prepare_token_send",
            "prepare_token_approve",
            "prepare_uniswap_v3_rebalance",
            "get_swap_quote",
            "get_chainflip_boost_estimate",
            "prepare_swap",
            "prepare_tron_native_send",
            "prepare_tron_token_send",
            "prepare_tron_trc20_approve",
            "prepare_sunswap_swap",
            "prepare_chainflip_lp_register",
            "prepare_chainflip_lp_refund_address",
            "prepare_chainflip_lp_deposit_address",
            "prepare_chainflip_lp_withdraw",
            "prepare_chainflip_lp_limit_order",
            "prepare_chainflip_lp_range_order",
            "prepare_chainflip_lp_close_order",
            "get_chainflip_lp_balances",
            "get_chainflip_lp_orders",
            "get_chainflip_lp_channels",
            "preview_send",
            "send_transaction",
            "get_tx_verification",
            "get_transaction_status",
            "history");
  }

  @ParameterizedTest
  @MethodSource("tools")
  void everyToolHasSchemasAndRefusesAnUnknownArgument(ToolEntry tool) {
    assertThat(tool.inputSchema().get("properties")).hasSameSizeAs(tool.parameters());
    assertThat(
            tool.outputSchema().get("properties").has("review")
                || !tool.name().startsWith("prepare_"))
        .isTrue();
    Failures.assertFails(
        ErrorCode.UNKNOWN_ARGUMENT, () -> call(tool, Json.object().put("amout", "1")));
  }

  /** The typed method does the checking, so this holds for Java callers too. */
  @ParameterizedTest
  @MethodSource("tools")
  void everyToolChecksItsDeclaredBounds(ToolEntry tool) {
    ObjectNode required = Json.object();
    tool.parameters().stream()
        .filter(Parameter::isRequired)
        .forEach(
            parameter ->
                required.set(
                    parameter.name(),
                    parameter
                        .type()
                        .fromWord(
                            parameter.type() == ValueType.Scalar.BOOLEAN
                                ? "true"
                                : Stream.of(parameter.declared().choices())
                                    .findFirst()
                                    .orElse("1"))));
    for (Parameter parameter : tool.parameters()) {
      boolean text = parameter.type() == ValueType.Scalar.STRING;
      if (text
          || (parameter.type() instanceof ValueType.Scalar
              && parameter.declared().max() != Long.MAX_VALUE)) {
        JsonNode excess =
            parameter
                .type()
                .fromWord(
                    text ? "x".repeat(10_001) : Long.toString(parameter.declared().max() + 1));
        Failures.assertFails(
                ErrorCode.INVALID_ARGUMENT,
                () -> call(tool, required.deepCopy().set(parameter.name(), excess)))
            .hasMessageContaining(parameter.name());
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          prepare_native_send | {"to": "0x"}                           | MISSING_ARGUMENT
          prepare_native_send | {"to": "0x", "amount": null}           | MISSING_ARGUMENT
          prepare_native_send | {"to": "0x", "amount": 0.1}            | INVALID_ARGUMENT
          pair_ledger_eth     | {"accountIndex": 1.5}                  | INVALID_ARGUMENT
          pair_ledger_eth     | {"accountIndex": 4294967296}           | INVALID_ARGUMENT
          pair_ledger_eth     | {"show": "yes"}                        | INVALID_ARGUMENT
          prepare_btc_send    | {"feeRateSatPerVb": 1e-999999999}      | INVALID_ARGUMENT
          prepare_btc_send    | {"recipients": [{"to": "x", "sum": "1"}]} | INVALID_ARGUMENT
          """)
  void valuesAreNeverCoerced(String tool, String arguments, ErrorCode code) {
    Failures.assertFails(
        code, () -> call(Catalogue.find(tool).orElseThrow(), Json.parse(arguments)));
  }

  @Test
  void rangeInAnErrorKeepsANegativeBound() {
    JsonNode arguments =
        Json.parse("{\"tokenId\": \"1\", \"newTickLower\": -887273, \"newTickUpper\": 0}");

    assertThatExceptionOfType(SignBridgeException.class)
        .isThrownBy(
            () -> call(Catalogue.find("prepare_uniswap_v3_rebalance").orElseThrow(), arguments))
        .extracting(SignBridgeException::fix)
        .isEqualTo("It must be from -887272 to 887272.");
  }

  @Test
  void absentDeviceIsANormalAnswer() {
    assertThat(
            call(Catalogue.find("get_ledger_device_info").orElseThrow(), Json.object())
                .json()
                .get("deviceConnected")
                .booleanValue())
        .isFalse();
  }

  private ResultJson call(ToolEntry tool, JsonNode arguments) {
    String nowhere = "http://127.0.0.1:" + Loopback.freePort();
    Map<String, String> services =
        Map.of(
            "BITCOIN_INDEXER_URL", nowhere, "ETHEREUM_RPC_URL", nowhere, "TRON_API_URL", nowhere);
    SignBridge bridge =
        SignBridge.builder(VirtualLedger.withFactorySettings().unplug())
            .home(home)
            .environment(services)
            .build();
    return tool.call(bridge, arguments, Listener.SILENT);
  }
}
