package dev.signbridge.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Json;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.internal.view.Style;
import dev.signbridge.bridge.watch.RequestEvent;
import dev.signbridge.bridge.watch.Watcher;
import dev.signbridge.ledger.tron.TronAddress;
import dev.signbridge.ledger.tron.TronTransactionBuilder;
import dev.signbridge.testsupport.EvmNodeStandIn;
import dev.signbridge.testsupport.Needs;
import dev.signbridge.testsupport.TronGridStandIn;
import dev.signbridge.virtual.VirtualLedger;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Sends hostile text from each source, and reads everything that each front end then prints. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ForgedLinesTest {
  private static final String CANARY = "canary";

  /** The dots put one FORGED at the edge of a terminal, wherever the text starts. */
  private static final String HOSTILE =
      Stream.of(
              "\n",
              "\r",
              "\033[2K\033[G",
              "\033]8;;x\007",
              "\u009b1A",
              "\u0085",
              "\u2028",
              "\u2029",
              "\u202e",
              "\u2067",
              "\u200b",
              "\b",
              "\u2003".repeat(3),
              " ".repeat(80))
          .map(trick -> trick + "FORGED")
          .collect(joining("", CANARY, ".FORGED".repeat(80)));

  private static final String TOKEN = "TU3ymitEKCWQFtASkEeHaPb8NfZcJtCHLt";
  private static final String PAYEE = "TNJVzGqKBWkJxJB5XYSqGAwUTV15U24pPq";
  private static final String SETTINGS =
      """
      rules.mcp_tools = ["typed-data"]
      rules.mcp_opaque = true
      """;

  private static final Pattern RAW =
      Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Z}&&[^\n ]]|(?m:^ {0,5})FORGED|\\S {8,}FORGED");

  /**
   * @param shown what proves that the text, or its refusal, got as far as the output
   * @param call the same request over MCP, if there is one
   */
  private record Source(
      String shown, String settings, List<String> words, Optional<ObjectNode> call) {
    static Source of(String shown, String... words) {
      return new Source(shown, "", List.of(words), Optional.empty());
    }

    Source with(String moreSettings) {
      return new Source(shown, moreSettings, words, call);
    }

    Source tool(String name, Map<String, String> arguments) {
      ObjectNode params = Json.object().put("name", name);
      arguments.forEach(params.putObject("arguments")::put);
      return new Source(shown, settings, words, Optional.of(params));
    }
  }

  private final TronGridStandIn tron = new TronGridStandIn();
  private final EvmNodeStandIn failing =
      EvmNodeStandIn.ofChain(1).fail("eth_getBalance", -32000, HOSTILE);
  private final EvmNodeStandIn own = EvmNodeStandIn.ofChain(31337).answer("eth_getBalance", "0x1");
  private Path home;

  @BeforeAll
  void pair(@TempDir Path folder) {
    home = folder;
    shell().run("pair", "btc");
    shell().run("pair", "eth");
    shell().run("pair", "tron");
    tron.fund(TestSeed.FIRST_TRON_ADDRESS, 1_000_000_000).fund(PAYEE, 1);
    tron.token(TOKEN, "A\nFORGED", 6).give(TestSeed.FIRST_TRON_ADDRESS, BigInteger.TEN.pow(9));
    tron.token(TronGridStandIn.USDT, "USDT", 6)
        .give(TestSeed.FIRST_TRON_ADDRESS, BigInteger.TEN.pow(9))
        .revertWith(HOSTILE);
  }

  @AfterAll
  void stop() {
    tron.close();
    failing.close();
    own.close();
  }

  Stream<Named<Source>> sources() throws IOException {
    String quoted = Json.line(Json.object().textNode(HOSTILE));
    String permit = Files.readString(Needs.checkout().resolve("examples/permit.json"));
    String memo =
        TronTransactionBuilder.transfer(
                TronAddress.parse(TestSeed.FIRST_TRON_ADDRESS), TronAddress.parse(PAYEE), 1)
            .referenceBlock(Bytes.copyOf(new byte[32]))
            .timestamp(Instant.parse("2026-01-01T00:00:00Z"))
            .expiration(Instant.parse("2100-01-01T00:00:00Z"))
            .memo(Bytes.copyOf(HOSTILE.substring(0, 400).getBytes(UTF_8)))
            .build()
            .rawData()
            .toHex();
    Path backup = Needs.checkout().resolve("cli/src/test/resources/backups/version-1.json");
    String descriptor = Json.parse(Files.readString(backup)).at("/policies/0").toString();
    String ownChain =
        "evm.own = { chain_id = 31337, rpc_url = '%s', symbol = %s }"
            .formatted(own.server().url("/"), quoted);
    return Stream.of(
        Named.of(
            "Bitcoin message",
            Source.of(CANARY, "sign-message", "btc", HOSTILE, "--accept-risk")
                .tool(
                    "sign_message_btc",
                    Map.of("wallet", TestSeed.FIRST_BITCOIN_ADDRESS, "message", HOSTILE))),
        Named.of("EVM message", Source.of(CANARY, "sign-message", "eth", HOSTILE, "--accept-risk")),
        Named.of(
            "TRON message", Source.of(CANARY, "sign-message", "tron", HOSTILE, "--accept-risk")),
        Named.of("typed value", typed(permit.replace("\"USD Coin\"", quoted))),
        Named.of(
            "typed member",
            typed(permit.replace("\"nonce\"", '"' + CANARY + " ".repeat(80) + "FORGED\""))),
        Named.of("typed struct", typed(permit.replace("\"Permit\"", quoted))),
        Named.of("memo", Source.of(CANARY, "sign", saved("memo", memo), "--accept-risk")),
        Named.of("token symbol", tokenSend(TOKEN, TOKEN)),
        Named.of("revert reason", tokenSend(CANARY, "USDT")),
        Named.of("coin symbol", balance("own").with(ownChain)),
        Named.of("service error", balance("ethereum")),
        Named.of("argument", tokenSend(CANARY, HOSTILE)),
        Named.of(
            "contact name",
            tokenSend(CANARY, TOKEN).with("contacts.%s = '%s'".formatted(quoted, PAYEE))),
        Named.of(
            "policy name",
            Source.of("name", "policy", "import", saved("wallet", descriptor), "--name", HOSTILE)),
        Named.of("file name", Source.of(CANARY, "review", "canary\nFORGED\033[G", "--debug")),
        Named.of("unknown option", Source.of(CANARY, "history", "--" + HOSTILE, "--debug")));
  }

  @ParameterizedTest
  @MethodSource("sources")
  void noFrontEndLetsItStartALine(Source source) throws IOException {
    Files.writeString(home.resolve("config.toml"), SETTINGS + source.settings());
    Watcher watcher = SignBridge.builder(VirtualLedger.permissive()).home(home).build().watch();

    Shell.Outcome piped = shell().run(source.words().toArray());
    assertThat(piped.out() + piped.err()).contains(source.shown());
    assertSafe(piped.out() + piped.err());

    Shell.Outcome onScreen =
        shell()
            .atTerminal(Terminal.Channel.ERR)
            .set("COLUMNS", "60")
            .set("NO_COLOR", "1")
            .run(Stream.concat(source.words().stream(), Stream.of("--json")).toArray());
    // A stack trace is not folded.
    assertSafe(source.words().contains("--debug") ? onScreen.err() : wrapped(onScreen.err(), 60));
    assertThat(onScreen.out()).matches("[ -~\n]*");

    source.call().ifPresent(call -> assertThat(overMcp(call)).contains(source.shown()));
    for (RequestEvent event : watcher.poll()) {
      assertSafe(RequestView.text(event, Style.PLAIN));
      assertSafe(shell().run("review", event.request().handle()).out());
    }
    assertSafe(shell().run("history").out());
    String csv = shell().run("history", "--csv").out();
    assertSafe(csv);
    assertThat(csv.lines().skip(1)).allMatch(row -> row.matches("\\d{4}-.*"));
  }

  @Test
  void aValueOfTypedDataCannotPassForTheHashToCompare() throws IOException {
    Files.writeString(home.resolve("config.toml"), SETTINGS);
    String forged = "0x" + "AB".repeat(32);
    String permit = Files.readString(Needs.checkout().resolve("examples/permit.json"));
    Shell shell = shell().input(permit.replace("USD Coin", forged));
    String real = shell.run("review", "-", "--json").json().at("/details/messageHash").asText();
    assertThat(shell.run("review", "-").out().lines())
        .contains(real)
        .doesNotContain(forged)
        .anyMatch(line -> line.matches("  name +" + forged));
  }

  @Test
  void foldingKeepsWordsColoursAndPayloadsWhole() {
    assertThat(Folding.fold("  \033[32mproven\033[0m  to bc1qabcdef", 20))
        .isEqualTo("  \033[32mproven\033[0m  to \n      bc1qabcdef");
    assertThat(Folding.fold("a " + "支".repeat(10), 20))
        .isEqualTo("a " + "支".repeat(9) + "\n      支");
    assertThat(Folding.fold("f".repeat(64), 20)).isEqualTo("f".repeat(64));
  }

  /** Returns the replies and the progress, after checking each text as a client decodes it. */
  private String overMcp(ObjectNode call) {
    call.putObject("_meta").put("progressToken", 1);
    String out =
        shell()
            .input(
                """
                {"jsonrpc":"2.0","id":1,"method":"initialize","params":{"protocolVersion":"2025-06-18","capabilities":{},"clientInfo":{"name":"a","version":"1"}}}
                {"jsonrpc":"2.0","id":2,"method":"tools/call","params":%s}
                """
                    .formatted(Json.line(call)))
            .run("mcp")
            .out();
    for (JsonNode reply : out.lines().skip(1).map(Json::parse).toList()) {
      if (reply.at("/result/structuredContent") instanceof ObjectNode result
          && result.has("message")) {
        assertThat(result.remove("message").asText()).isEqualTo(HOSTILE);
        ((ObjectNode) reply.at("/result/content/0")).remove("text");
      }
      assertAllSafe(reply);
    }
    return out;
  }

  private static void assertAllSafe(JsonNode json) {
    assertSafe(json.asText());
    json.fieldNames().forEachRemaining(ForgedLinesTest::assertSafe);
    json.forEach(ForgedLinesTest::assertAllSafe);
  }

  private static void assertSafe(String printed) {
    assertThat(printed.replace("\n\t", "\n")).doesNotContainPattern(RAW);
  }

  /** Does what a terminal does with a long line. */
  private static String wrapped(String text, int columns) {
    return text.replaceAll("(.{%d})(?=.)".formatted(columns), "$1\n");
  }

  private Source typed(String json) {
    return Source.of(CANARY, "sign-message", "eth", "--typed-data", json, "--accept-risk")
        .tool("sign_typed_data", Map.of("typedData", json));
  }

  private static Source tokenSend(String shown, String token) {
    return Source.of(
            shown, "prepare", "tron_token_send", "--to", PAYEE, "--token", token, "--amount", "1")
        .tool("prepare_tron_token_send", Map.of("to", PAYEE, "token", token, "amount", "1"));
  }

  private static Source balance(String chain) {
    return Source.of(CANARY, "get_evm_balance", "--chain", chain)
        .tool("get_evm_balance", Map.of("chain", chain));
  }

  private String saved(String name, String content) throws IOException {
    return Files.writeString(home.resolve(name), content).toString();
  }

  private Shell shell() {
    return new Shell(home)
        .set("SIGNBRIDGE_DEVICE", "virtual:permissive")
        .set("TRON_API_URL", tron.url().toString())
        .set("ETHEREUM_RPC_URL", failing.server().url("/").toString());
  }
}
