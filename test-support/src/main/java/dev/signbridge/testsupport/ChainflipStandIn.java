package dev.signbridge.testsupport;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** A State Chain node on loopback that answers {@code cf_get_vault_addresses}. */
public final class ChainflipStandIn implements AutoCloseable {
  /** The account of LI.FI's broker. */
  public static final String BROKER = "cFKpid38PmmZ8V81AHaZAhHzzpRbsf7Xw5PYt5ajTXAUvHoTQ";

  private static final ObjectMapper JSON = new ObjectMapper();

  private final List<List<Object>> bitcoin = new CopyOnWriteArrayList<>();
  private final LoopbackServer server = new LoopbackServer(this::answer);

  public URI url() {
    return server.url("/");
  }

  public LoopbackServer server() {
    return server;
  }

  /** Gives a broker a private Bitcoin channel at this address. */
  public ChainflipStandIn bitcoinVault(String broker, String address) {
    bitcoin.add(List.of(broker, Map.of("Btc", address.chars().toArray())));
    return this;
  }

  @Override
  public void close() {
    server.close();
  }

  private void answer(HttpExchange exchange) throws IOException {
    JsonNode request = JSON.readTree(exchange.getRequestBody());
    ObjectNode reply = JSON.createObjectNode().put("jsonrpc", "2.0").set("id", request.get("id"));
    if (request.path("method").asText().equals("cf_get_vault_addresses")) {
      reply
          .putObject("result")
          .put("predicted_seconds_until_next_vault_rotation", 86_400)
          .set("bitcoin", JSON.valueToTree(bitcoin));
    } else {
      reply.putObject("error").put("code", -32601).put("message", "Method not found");
    }
    LoopbackServer.reply(200, reply.toString()).handle(exchange);
  }
}
