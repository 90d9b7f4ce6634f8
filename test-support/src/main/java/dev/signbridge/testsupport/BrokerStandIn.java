package dev.signbridge.testsupport;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** A Chainflip broker's API on loopback, which encodes vault swaps and can be made to cheat. */
public final class BrokerStandIn implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Map<String, Integer> shortIds = new ConcurrentHashMap<>();
  private final List<JsonNode> asked = new CopyOnWriteArrayList<>();
  private final String bitcoinChannel;
  private final LoopbackServer server = new LoopbackServer(this::answer);
  private volatile String account;
  private volatile Consumer<ArrayNode> beforeEncoding = params -> {};
  private volatile Consumer<ObjectNode> afterEncoding = result -> {};

  /** Takes the broker's account, and the address of its private Bitcoin channel. */
  public BrokerStandIn(String account, String bitcoinChannel) {
    this.account = account;
    this.bitcoinChannel = bitcoinChannel;
  }

  public URI url() {
    return server.url("/");
  }

  public BrokerStandIn affiliate(int shortId, String affiliate) {
    shortIds.put(affiliate, shortId);
    return this;
  }

  public void actAs(String other) {
    account = other;
  }

  /** Has it encode other parameters than it was given, and then edit its answer. */
  public void alter(Consumer<ArrayNode> params, Consumer<ObjectNode> result) {
    beforeEncoding = params;
    afterEncoding = result;
  }

  /** Returns the parameters of each request so far. */
  public List<JsonNode> asked() {
    return List.copyOf(asked);
  }

  @Override
  public void close() {
    server.close();
  }

  private void answer(HttpExchange exchange) throws IOException {
    JsonNode request = JSON.readTree(exchange.getRequestBody());
    ObjectNode reply = JSON.createObjectNode().put("jsonrpc", "2.0").set("id", request.get("id"));
    if (request.path("method").asText().equals("broker_request_swap_parameter_encoding")) {
      asked.add(request.get("params"));
      try {
        reply.set("result", encode(request.get("params").deepCopy()));
      } catch (IllegalArgumentException refused) {
        reply
            .putObject("error")
            .put("code", -32603)
            .put("message", "DispatchError: " + refused.getMessage());
      }
    } else {
      reply.putObject("error").put("code", -32601).put("message", "Method not found");
    }
    LoopbackServer.reply(200, reply.toString()).handle(exchange);
  }

  private ObjectNode encode(ArrayNode params) {
    beforeEncoding.accept(params);
    ObjectNode result = new BrokerEncoding(params, account, shortIds).result(bitcoinChannel);
    afterEncoding.accept(result);
    return result;
  }
}
