package dev.signbridge.testsupport;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The official TypeScript MCP client, connected to a server in a JVM of its own. */
public final class McpClient implements AutoCloseable {
  private static final ObjectMapper JSON =
      JsonMapper.builder().enable(JsonReadFeature.ALLOW_SINGLE_QUOTES).build();
  private static final String ERROR_PREFIX = "Error: ";

  /** The result of a tool, as the client accepted it. */
  public record Reply(JsonNode result) {
    public List<String> texts() {
      return result
          .path("content")
          .valueStream()
          .map(block -> block.path("text").asText())
          .toList();
    }

    /** Returns the structured content, and fails unless the first text is the same. */
    public JsonNode json() {
      if (result.path("isError").asBoolean()
          || !parse(texts().get(0)).equals(result.path("structuredContent"))) {
        throw new AssertionError("Expected a success whose text is its content: " + result);
      }
      return result.path("structuredContent");
    }

    /** Returns the error's code, and fails unless the error is whole. */
    public String errorCode() {
      String text = texts().get(0);
      if (!result.path("isError").asBoolean() || !text.startsWith(ERROR_PREFIX)) {
        throw new AssertionError("Expected an error: " + result);
      }
      JsonNode error = parse(text.substring(ERROR_PREFIX.length())).path("error");
      if (error.path("message").asText().isBlank() || error.path("fix").asText().isBlank()) {
        throw new AssertionError("Expected a message and a fix: " + error);
      }
      return error.path("code").asText();
    }
  }

  /** A call that may still be running. */
  public final class Call {
    private final int id = events.size();

    private Call(String action, Object params) {
      events.add(new ArrayDeque<>());
      node.tell(JSON.valueToTree(Map.of("id", id, "action", action, "params", params)).toString());
    }

    /** Waits for the next progress notification, and fails if the call ends first. */
    public JsonNode nextProgress() {
      JsonNode event = nextEvent();
      return requireNonNull(event.get("progress"), event::toString);
    }

    public Reply reply() {
      JsonNode event = nextEvent();
      while (event.has("progress")) {
        event = nextEvent();
      }
      if (!event.has("result")) {
        throw new AssertionError("The client threw " + event.path("thrown").asText());
      }
      return new Reply(event.get("result"));
    }

    public void cancel() {
      new Call("cancel", Map.of("call", id)).reply();
    }

    private JsonNode nextEvent() {
      while (events.get(id).isEmpty()) {
        JsonNode event = parse(node.readLine());
        events.get(event.path("id").asInt()).add(event);
      }
      return events.get(id).remove();
    }
  }

  private final List<Deque<JsonNode>> events = new ArrayList<>();
  private final ChildJvm node;
  private final JsonNode greeting;

  private McpClient(ChildJvm node) {
    this.node = node;
    this.greeting = new Call("connect", Map.of()).reply().result();
  }

  /** Starts and initializes the server, or skips the test if the client is not installed. */
  public static McpClient connect(
      Map<String, String> environment, Class<?> main, String... arguments) {
    Map<String, String> withPeers = new HashMap<>(environment);
    withPeers.put("NODE_PATH", Needs.nodeModules().toString());
    try (InputStream script =
        requireNonNull(McpClient.class.getResourceAsStream("/mcp-client.cjs"))) {
      List<String> wrapper = List.of("node", "-e", new String(script.readAllBytes(), UTF_8), "--");
      return new McpClient(ChildJvm.start(wrapper, withPeers, main, arguments));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns {@code server}, {@code instructions} and {@code tools}. */
  public JsonNode greeting() {
    return greeting;
  }

  /** Starts a call. The arguments are JSON, in which single quotes will do. */
  public Call start(String tool, String arguments) {
    return new Call("call", Map.of("name", tool, "arguments", parse(arguments)));
  }

  public Reply call(String tool, String arguments) {
    return start(tool, arguments).reply();
  }

  public JsonNode ping() {
    return new Call("ping", Map.of()).reply().result();
  }

  private static JsonNode parse(String text) {
    try {
      return JSON.readTree(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    node.endInput();
    node.exitStatus();
  }
}
