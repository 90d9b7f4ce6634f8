package dev.signbridge.testsupport;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.function.Function;

/** A JSON-RPC node whose answers a test sets method by method. The rest may go to a real node. */
public final class EvmNodeStandIn implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Each gives the member that follows the id in a reply, from the request's parameters. */
  private final Map<String, Function<JsonNode, String>> answers = new ConcurrentHashMap<>();

  private final List<String> methods = new CopyOnWriteArrayList<>();
  private final BiFunction<String, JsonNode, String> otherwise;
  private final LoopbackServer server = new LoopbackServer(this::handle);

  private EvmNodeStandIn(BiFunction<String, JsonNode, String> otherwise) {
    this.otherwise = otherwise;
  }

  /** Starts one that knows only its chain id. */
  public static EvmNodeStandIn ofChain(long chainId) {
    return new EvmNodeStandIn((method, parameters) -> error(-32601, "Method not found"))
        .answer("eth_chainId", "0x" + Long.toHexString(chainId));
  }

  public static EvmNodeStandIn before(Anvil anvil) {
    return new EvmNodeStandIn(
        (method, parameters) -> {
          JsonNode reply = anvil.reply(method, parameters.valueStream().toArray());
          return reply.has("error")
              ? "\"error\":" + reply.get("error")
              : "\"result\":" + reply.get("result");
        });
  }

  /** Sets a method's result, which is any value that Jackson can write. */
  public EvmNodeStandIn answer(String method, Object result) {
    answers.put(method, parameters -> "\"result\":" + JSON.valueToTree(result));
    return this;
  }

  /** Has a method fail as nodes do, with the status 200. */
  public EvmNodeStandIn fail(String method, int code, String message) {
    answers.put(method, parameters -> error(code, message));
    return this;
  }

  public EvmNodeStandIn revert(String method, String data) {
    answers.put(
        method,
        parameters ->
            "\"error\":"
                + JSON.valueToTree(
                    Map.of("code", 3, "message", "execution reverted", "data", data)));
    return this;
  }

  public void restore(String method) {
    answers.remove(method);
  }

  /** Returns the methods that were called so far. */
  public List<String> methods() {
    return List.copyOf(methods);
  }

  public LoopbackServer server() {
    return server;
  }

  @Override
  public void close() {
    server.close();
  }

  private void handle(HttpExchange exchange) throws IOException {
    JsonNode request = JSON.readTree(exchange.getRequestBody());
    String method = request.path("method").asText();
    methods.add(method);
    String member =
        answers
            .getOrDefault(method, parameters -> otherwise.apply(method, parameters))
            .apply(request.path("params"));
    LoopbackServer.reply(
            200, "{\"jsonrpc\":\"2.0\",\"id\":%s,%s}".formatted(request.get("id"), member))
        .handle(exchange);
  }

  private static String error(int code, String message) {
    return "\"error\":" + JSON.valueToTree(Map.of("code", code, "message", message));
  }
}
