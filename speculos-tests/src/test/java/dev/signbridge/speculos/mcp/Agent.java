package dev.signbridge.speculos.mcp;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.internal.Json;
import dev.signbridge.cli.Main;
import dev.signbridge.speculos.harness.Screens;
import dev.signbridge.testsupport.ChildJvm;
import dev.signbridge.testsupport.McpClient;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** An agent on the TypeScript client, and the owner's terminal, with one home and one device. */
final class Agent implements AutoCloseable {
  /** The device as {@code --device} names it, and whoever presses its buttons. */
  interface Ledger {
    String name();

    /** Approves whatever {@code send} asks for, which must be the screens that are predicted. */
    <T> T approving(Screens predicted, Supplier<T> send);
  }

  private final Ledger ledger;
  private final Map<String, String> environment;
  private final McpClient client;

  Agent(Ledger ledger, Path home, String serviceVariable, URI service) {
    this.ledger = ledger;
    this.environment =
        Map.of(
            "SIGNBRIDGE_HOME",
            home.toString(),
            "SIGNBRIDGE_DEVICE",
            ledger.name(),
            serviceVariable,
            service.toString());
    this.client = McpClient.connect(environment, Main.class, "mcp");
  }

  McpClient.Reply attempt(String tool, String arguments) {
    return client.call(tool, arguments);
  }

  JsonNode call(String tool, String arguments) {
    return attempt(tool, arguments).json();
  }

  /** Calls a prepare tool, whose review must follow its JSON in plain words. */
  JsonNode prepare(String tool, String arguments) {
    McpClient.Reply reply = attempt(tool, arguments);
    JsonNode prepared = reply.json();
    assertThat(reply.texts()).hasSize(2);
    assertThat(reply.texts().get(1))
        .contains(prepared.at("/review/outputs/0/address").asText())
        .doesNotContain("\033");
    assertThat(prepared.at("/review/checks").findValuesAsText("result"))
        .contains("proven")
        .doesNotContain("failed");
    return prepared;
  }

  /** Sends a prepared transaction, and returns its txid. */
  String send(JsonNode prepared) {
    String arguments = "{'handle': %s, 'confirmed': true}".formatted(prepared.get("handle"));
    return approving(prepared, () -> call("send_transaction", arguments)).get("txHash").asText();
  }

  <T> T approving(JsonNode prepared, Supplier<T> send) {
    return ledger.approving(Screens.of(prepared.get("review")), send);
  }

  /** Returns what the chain says and the handle's state, as in "success confirmed". */
  String status(JsonNode prepared) {
    JsonNode status =
        call("get_transaction_status", "{'handle': %s}".formatted(prepared.get("handle")));
    return status.get("status").asText() + " " + status.get("state").asText();
  }

  /** Runs a command line in another process, and returns its JSON. */
  JsonNode atTerminal(String... words) {
    String[] line = Stream.concat(Stream.of("--json"), Stream.of(words)).toArray(String[]::new);
    try (ChildJvm command = ChildJvm.start(environment, Main.class, line)) {
      String output = command.readAll();
      assertThat(command.exitStatus()).as(output).isZero();
      return Json.parse(output);
    }
  }

  @Override
  public void close() {
    client.close();
  }
}
