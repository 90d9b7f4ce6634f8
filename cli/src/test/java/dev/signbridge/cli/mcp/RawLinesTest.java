package dev.signbridge.cli.mcp;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.internal.Json;
import dev.signbridge.cli.Main;
import dev.signbridge.testsupport.ChildJvm;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What a well-behaved client cannot send or see. Every line of output must parse as JSON-RPC. */
@Timeout(value = 2, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RawLinesTest {
  private static final int PARSE_ERROR = -32700;
  private static final int INVALID_REQUEST = -32600;
  private static final int METHOD_NOT_FOUND = -32601;
  private static final int INVALID_PARAMS = -32602;
  private static final String SHOW = "{'name': 'pair_ledger_eth', 'arguments': {'show': true}}";

  @TempDir Path home;
  private SlowLedger ledger;
  private ChildJvm server;

  @BeforeEach
  void start() throws IOException {
    ledger = new SlowLedger();
    server =
        ChildJvm.start(
            Map.of(), Main.class, "mcp", "--home", home.toString(), "--device", ledger.name());
  }

  @AfterEach
  void stop() throws IOException {
    server.close();
    ledger.close();
  }

  @Test
  void badLinesAreRefusedAndTheServerGoesOn() {
    assertThat(ask(request(1, "ping", "{}")).get("result")).isEmpty();
    assertRefused(request(2, "server/discover", "{}"), METHOD_NOT_FOUND);
    assertRefused(request(3, "tools/call", SHOW), METHOD_NOT_FOUND);
    assertRefused(request(0, "initialize", "null"), INVALID_PARAMS);
    initialize();

    assertRefused(request(13, "ping", "5"), INVALID_PARAMS);
    assertRefused("{'jsonrpc': ", PARSE_ERROR);
    assertRefused("\0\u00ff", PARSE_ERROR);
    assertRefused("[".repeat(10_000), PARSE_ERROR);
    assertRefused(request(4, "ping", "{'padding': '" + "x".repeat(1 << 20) + "'}"), PARSE_ERROR);
    assertRefused(
        request(5, "tools/call", "{'name': 'history', 'name': 'pair_ledger'}"), PARSE_ERROR);
    assertRefused("null", INVALID_REQUEST);
    assertRefused("[" + request(6, "ping", "{}") + "]", INVALID_REQUEST);
    assertRefused("{'id': 7, 'method': 'ping'}", INVALID_REQUEST);
    assertRefused(request(null, "ping", "{}"), INVALID_REQUEST);
    assertRefused(request(1.5, "ping", "{}"), INVALID_REQUEST);
    assertRefused(request(8, "", "{}"), INVALID_REQUEST);
    assertRefused(request(9, "resources/list", "{}"), METHOD_NOT_FOUND);
    assertRefused(request(10, "tools/call", "null"), INVALID_PARAMS);
    assertRefused(
        request(11, "tools/call", "{'name': 'history', 'arguments': []}"), INVALID_PARAMS);
    assertThat(ask(request(12, "tools/call", "{'name': 'pay'}")).at("/error/message").asText())
        .contains("\"pay\"");

    tell("");
    tell("{'jsonrpc': '2.0', 'id': 1, 'result': {}}");
    tell("{'jsonrpc': '2.0', 'method': 'notifications/cancelled'}");
    tell(cancel("'never sent'"));
    assertThat(ask(request("'last'", "ping", "{}") + "\r").get("id").asText()).isEqualTo("last");
  }

  @Test
  void numbersKeepEveryDigit() {
    initialize();
    String call =
        "{'name': 'pair_ledger_eth', 'arguments': {'accountIndex': 1.00000000000000000001}}";

    assertThat(ask(request(1, "tools/call", call)).at("/result/content/0/text").asText())
        .contains("invalid_argument", "1.00000000000000000001");
  }

  @Test
  void endOfInput_everyPendingCallIsAnsweredAndThenItExits() {
    initialize();
    tell(request(0, "tools/call", SHOW));
    ledger.awaitPrompt();
    IntStream.range(1, 100).forEach(id -> tell(request(id, "tools/call", "{'name': 'history'}")));
    server.endInput();

    List<JsonNode> replies = new ArrayList<>(Stream.generate(this::read).limit(99).toList());
    ledger.approve();
    replies.add(read());

    assertThat(replies)
        .allMatch(reply -> reply.at("/result/structuredContent").isObject())
        .extracting(reply -> reply.get("id").asInt())
        .containsExactlyInAnyOrderElementsOf(IntStream.range(0, 100).boxed().toList());
    assertThat(server.readAll()).isEmpty();
    assertThat(server.exitStatus()).isZero();
  }

  @Test
  void cancelledCallEndsWithoutAReply() {
    initialize();
    tell(request("'a'", "tools/call", SHOW));
    ledger.awaitPrompt();
    assertRefused(request("'a'", "ping", "{}"), INVALID_REQUEST);

    tell(cancel("'a'"));
    server.endInput();

    assertThat(server.readAll()).isEmpty();
    assertThat(server.exitStatus()).isZero();
  }

  @Test
  void clientThatDiesLeavesNoServerHoldingTheDevice() {
    initialize();
    tell(request(1, "tools/call", "{'_meta': {'progressToken': 1}, " + SHOW.substring(1)));
    ledger.awaitPrompt();

    server.stopReading();
    server.endInput();

    assertThat(server.exitStatus()).isEqualTo(ErrorCode.OUTPUT_NOT_WRITABLE.exitStatus());
  }

  @Test
  void endOfInputGivesUpACallThatGoesOnWaiting() {
    initialize();
    tell(request(1, "tools/call", SHOW));
    ledger.awaitPrompt();

    server.endInput();

    assertThat(read().at("/result/content/0/text").asText()).contains("\"interrupted\"");
    assertThat(server.exitStatus()).isZero();
  }

  @Test
  void sigtermInterruptsTheWaitingCall() {
    initialize();
    tell(request(1, "tools/call", SHOW));
    ledger.awaitPrompt();

    server.terminate();

    assertThat(read().at("/result/content/0/text").asText())
        .startsWith("Error: ")
        .contains("\"interrupted\"");
    assertThat(server.readAll()).isEmpty();
  }

  /** It leaves out {@code notifications/initialized}, as hand-written clients often do. */
  private void initialize() {
    String hello =
        "{'protocolVersion': '2025-06-18', 'capabilities': {}, 'clientInfo': {'name': 'raw', 'version': '1'}}";
    assertThat(ask(request("'hello'", "initialize", hello)).at("/result/protocolVersion").asText())
        .isEqualTo("2025-06-18");
  }

  private static String request(Object id, String method, String params) {
    return "{'jsonrpc': '2.0', 'id': %s, 'method': '%s', 'params': %s}"
        .formatted(id, method, params);
  }

  private static String cancel(String id) {
    return "{'jsonrpc': '2.0', 'method': 'notifications/cancelled', 'params': {'requestId': %s}}"
        .formatted(id);
  }

  private void assertRefused(String line, int code) {
    JsonNode reply = ask(line);
    assertThat(reply.at("/error/code").asInt()).as(reply.toString()).isEqualTo(code);
  }

  private JsonNode ask(String line) {
    tell(line);
    return read();
  }

  private void tell(String line) {
    server.tell(line.replace('\'', '"'));
  }

  private JsonNode read() {
    JsonNode message = Json.parse(server.readLine());
    assertThat(message.path("jsonrpc").asText()).isEqualTo("2.0");
    return message;
  }
}
