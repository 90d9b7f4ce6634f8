package dev.signbridge.cli.mcp;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.internal.Json;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.bridge.internal.catalogue.Catalogue;
import dev.signbridge.bridge.internal.catalogue.ToolEntry;
import dev.signbridge.cli.Main;
import dev.signbridge.testsupport.McpClient;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The server as the official TypeScript client sees it. No tool here asks a service. */
@Timeout(value = 2, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TypeScriptClientTest {
  @TempDir static Path home;
  private static SlowLedger ledger;
  private static McpClient client;

  @BeforeAll
  static void connect() throws IOException {
    ledger = new SlowLedger();
    client =
        McpClient.connect(
            Map.of(), Main.class, "mcp", "--home", home.toString(), "--device", ledger.name());
  }

  @AfterAll
  static void close() throws IOException {
    ledger.close();
    if (client != null) {
      client.close();
    }
  }

  @Test
  void listsEveryToolWithItsSchemas() {
    assertThat(client.greeting().at("/server/name").asText()).isEqualTo("signbridge");
    assertThat(client.greeting().get("instructions").asText()).contains("send_transaction");
    assertThat(client.greeting().get("tools")).hasSameSizeAs(offeredByDefault());
    assertThat(client.greeting().get("tools").toString())
        .doesNotContain("\"name\":\"prepare_chainflip_lp");
    for (ToolEntry tool : offeredByDefault()) {
      JsonNode listed = listed(tool.name());
      assertThat(listed.get("description").asText()).isEqualTo(tool.declared().description());
      assertThat(listed.get("inputSchema")).isEqualTo(Json.parse(tool.inputSchema().toString()));
      JsonNode whole = tool.outputSchema();
      assertThat(listed.at("/outputSchema/required")).isEqualTo(whole.path("required"));
      for (Map.Entry<String, JsonNode> key : whole.path("properties").properties()) {
        assertThat(listed.at("/outputSchema/properties/" + key.getKey() + "/type"))
            .isEqualTo(key.getValue().get("type"));
      }
    }
  }

  @Test
  void theListOfAllToolsStaysUnder80Kilobytes() throws IOException {
    assertThat(
            Wire.MAPPER.writeValueAsBytes(Catalogue.tools().stream().map(ToolListing::of).toList()))
        .hasSizeLessThan(79_900);
  }

  @ParameterizedTest
  @CsvSource({
    "get_ledger_status, true,  false, true",
    "pair_ledger,       false, false, true",
    "prepare_btc_send,  false, true,  false",
    "cancel_handle,     false, true,  true",
    "send_transaction,  false, true,  false"
  })
  void annotationsSayWhatACallDoes(
      String tool, boolean readOnly, boolean destructive, boolean idempotent) {
    assertThat(listed(tool).get("annotations"))
        .isEqualTo(
            Json.object()
                .put("readOnlyHint", readOnly)
                .put("destructiveHint", destructive)
                .put("idempotentHint", idempotent));
  }

  @Test
  void resultIsIndentedTextAndStructuredContent() {
    McpClient.Reply paired = client.call("pair_ledger_eth", "{'accountIndex': null}");

    assertThat(paired.json().get("address").asText()).isEqualTo(TestSeed.FIRST_EVM_ADDRESS);
    assertThat(paired.texts()).singleElement().asString().startsWith("{\n  \"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "pair_ledger      | {}                                  | missing_argument",
        "pair_ledger_eth  | {'accountIndex': '1'}               | invalid_argument",
        "pair_ledger_eth  | {'accountIndex': 1.5}               | invalid_argument",
        "pair_ledger_eth  | {'accountIndex': 101}               | invalid_argument",
        "pair_ledger_tron | {}                                  | wrong_app",
        "send_transaction | {'handle': 'x', 'confirmed': false} | invalid_argument",
        "send_transaction | {'handle': 'x', 'confirmed': true}  | handle_unknown"
      })
  void failureHasOurOwnCode(String tool, String arguments, String code) {
    assertThat(client.call(tool, arguments).errorCode()).isEqualTo(code);
  }

  @Test
  void everyToolRefusesAnUnknownArgument() {
    assertThat(offeredByDefault())
        .extracting(tool -> client.call(tool.name(), "{'misspelt': 1}").errorCode())
        .containsOnly("unknown_argument");
  }

  @Test
  void whileTheDeviceWaits_progressRepeatsAndOtherCallsAreAnswered() {
    McpClient.Call pairing = client.start("pair_ledger_eth", "{'show': true}");
    ledger.awaitPrompt();

    assertThat(client.ping()).isEmpty();
    assertThat(client.call("history", "{}").json()).isNotEmpty();
    JsonNode instruction = pairing.nextProgress();
    while (!instruction.get("message").asText().contains(TestSeed.FIRST_EVM_ADDRESS)) {
      instruction = pairing.nextProgress();
    }
    JsonNode heartbeat = pairing.nextProgress();
    assertThat(heartbeat.get("message")).isEqualTo(instruction.get("message"));
    assertThat(heartbeat.get("progress").asInt())
        .isGreaterThan(instruction.get("progress").asInt());

    ledger.approve();
    assertThat(pairing.reply().json().get("address").asText())
        .isEqualTo(TestSeed.FIRST_EVM_ADDRESS);
  }

  @Test
  void cancellingFreesTheDeviceAndStoresNothing() {
    McpClient.Call pairing = client.start("pair_ledger_eth", "{'accountIndex': 7, 'show': true}");
    ledger.awaitPrompt();
    assertThat(deviceInfo().at("/problem/code").asText()).isEqualTo("device_busy");

    pairing.cancel();

    assertThat(deviceInfo().at("/openApp/name").asText()).isEqualTo("Ethereum");
    ledger.approve();
    assertThat(client.call("get_ledger_status", "{}").json().findValuesAsText("path"))
        .noneMatch(path -> path.contains("7'"));
  }

  private static JsonNode deviceInfo() {
    return client.call("get_ledger_device_info", "{}").json();
  }

  private static JsonNode listed(String name) {
    return client
        .greeting()
        .get("tools")
        .valueStream()
        .filter(tool -> tool.get("name").asText().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static List<ToolEntry> offeredByDefault() {
    return Catalogue.tools().stream().filter(tool -> tool.optIn().isEmpty()).toList();
  }
}
