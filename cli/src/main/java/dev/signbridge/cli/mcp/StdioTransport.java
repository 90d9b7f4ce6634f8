package dev.signbridge.cli.mcp;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Json;
import io.modelcontextprotocol.json.TypeRef;
import io.modelcontextprotocol.spec.McpSchema;
import io.modelcontextprotocol.spec.McpSchema.ErrorCodes;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCMessage;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCNotification;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCRequest;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCResponse;
import io.modelcontextprotocol.spec.McpServerSession;
import io.modelcontextprotocol.spec.McpServerTransport;
import io.modelcontextprotocol.spec.McpServerTransportProvider;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/**
 * Carries one SDK session over stdio. The SDK's own transport ignores cancellation, stops at the
 * first malformed line, and drops the replies that are pending when the input ends.
 */
final class StdioTransport implements McpServerTransportProvider {
  private static final String CANCELLED = "notifications/cancelled";
  private static final int MAX_CALLS_AT_ONCE = 32;

  /** Piped calls can finish, and a prompt whose client has died does not stay up for ever. */
  private static final Duration GRACE_AFTER_INPUT = Duration.ofSeconds(20);

  private final Wire wire;
  private final ExecutorService calls = Executors.newFixedThreadPool(MAX_CALLS_AT_ONCE);

  /** The requests that are owed a reply, by id. */
  private final Map<Object, Future<?>> pending = new ConcurrentHashMap<>();

  private @Nullable McpServerSession session;
  private boolean initialized;

  StdioTransport(Wire wire) {
    this.wire = wire;
  }

  @Override
  public void setSessionFactory(McpServerSession.Factory factory) {
    session = factory.create(new Outbound());
  }

  @Override
  public Mono<Void> notifyClients(String method, Object params) {
    return requireNonNull(session).sendNotification(method, params);
  }

  @Override
  public Mono<Void> closeGracefully() {
    return Mono.fromRunnable(calls::shutdown);
  }

  /** Serves until the end. Reading cannot be interrupted, so it has a thread of its own. */
  void run() {
    Thread reader = new Thread(this::readAll, "mcp input");
    reader.setDaemon(true);
    reader.start();
    try {
      calls.awaitTermination(Long.MAX_VALUE, TimeUnit.DAYS);
    } catch (InterruptedException e) {
      calls.shutdownNow();
      Uninterruptibles.awaitTerminationUninterruptibly(calls);
      Thread.currentThread().interrupt();
    }
  }

  private void readAll() {
    try {
      while (readOne()) {}
      calls.shutdown();
      calls.awaitTermination(GRACE_AFTER_INPUT.toSeconds(), TimeUnit.SECONDS);
    } catch (IOException | RejectedExecutionException | InterruptedException clientGone) {
      // Nobody is left to wait for.
    } finally {
      calls.shutdownNow();
    }
  }

  private boolean readOne() throws IOException {
    try {
      Optional<JsonNode> message = wire.read();
      message.ifPresent(this::receive);
      return message.isPresent();
    } catch (SignBridgeException unreadable) {
      send(new Refusal(ErrorCodes.PARSE_ERROR, unreadable.getMessage()).replyTo(Json.object()));
      return true;
    }
  }

  private void receive(JsonNode message) {
    if (!message.has("method") && (message.has("result") || message.has("error"))) {
      return; // This server asks nothing, and to answer a reply could start an endless exchange.
    }
    Optional<Refusal> refusal = Refusal.of(message);
    String method = message.path("method").asText();
    if (refusal.isPresent()) {
      send(refusal.get().replyTo(message));
    } else if (!message.has("id")) {
      onNotification(method, message.path("params"));
    } else if (initialized || method.equals(McpSchema.METHOD_INITIALIZE)) {
      onRequest(message);
    } else {
      send(earlyReply(method, message));
    }
  }

  /** The SDK would hold these back for ever, even a ping. */
  private static JsonNode earlyReply(String method, JsonNode request) {
    if (!method.equals(McpSchema.METHOD_PING)) {
      return new Refusal(ErrorCodes.METHOD_NOT_FOUND, "Send initialize first.").replyTo(request);
    }
    ObjectNode pong = Json.object().put("jsonrpc", McpSchema.JSONRPC_VERSION);
    pong.set("id", request.get("id"));
    return pong.set("result", Json.object());
  }

  /** No other notification of a client bears on these tools. */
  private void onNotification(String method, JsonNode params) {
    if (method.equals(CANCELLED) && params.hasNonNull("requestId")) {
      Future<?> call = pending.remove(plain(params.get("requestId")));
      if (call != null) {
        call.cancel(true);
      }
    }
  }

  private void onRequest(JsonNode message) {
    JSONRPCRequest request =
        new JSONRPCRequest(
            message.get("method").asText(), plain(message.get("id")), plain(message.get("params")));
    FutureTask<?> task = new FutureTask<>(() -> handle(request), null);
    if (pending.putIfAbsent(request.id(), task) != null) {
      send(new Refusal(ErrorCodes.INVALID_REQUEST, "A running call has this id.").replyTo(message));
    } else if (request.method().equals(McpSchema.METHOD_TOOLS_CALL)) {
      calls.execute(task);
    } else {
      task.run();
    }
    if (!initialized) {
      // Until it hears this, the SDK parks calls, to run them later where none can be cancelled.
      handle(new JSONRPCNotification(McpSchema.METHOD_NOTIFICATION_INITIALIZED));
      initialized = true;
    }
  }

  /** The session answers on this thread, before this returns. */
  private void handle(JSONRPCMessage message) {
    requireNonNull(session).handle(message).subscribe();
  }

  private static Object plain(@Nullable JsonNode json) {
    return Wire.MAPPER.convertValue(json, Object.class);
  }

  /** With nobody to hear the outcome, nothing should wait on the device. */
  private void send(Object message) {
    if (!wire.write(message)) {
      calls.shutdownNow();
    }
  }

  private final class Outbound implements McpServerTransport {
    @Override
    public Mono<Void> sendMessage(JSONRPCMessage message) {
      return Mono.fromRunnable(
          () -> {
            boolean cancelled =
                message instanceof JSONRPCResponse reply && pending.remove(reply.id()) == null;
            if (!cancelled) {
              send(message);
            }
          });
    }

    @Override
    public <T> T unmarshalFrom(Object data, TypeRef<T> type) {
      return Wire.SDK_MAPPER.convertValue(data, type);
    }

    @Override
    public Mono<Void> closeGracefully() {
      return StdioTransport.this.closeGracefully();
    }
  }
}
