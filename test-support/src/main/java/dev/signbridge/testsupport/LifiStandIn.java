package dev.signbridge.testsupport;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** LI.FI's REST API on loopback, with its documented replies and errors. */
public final class LifiStandIn implements AutoCloseable {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final List<String> REQUIRED =
      List.of("fromChain", "toChain", "fromToken", "toToken", "fromAddress");

  private final LoopbackServer server = new LoopbackServer(this::answer);
  private final Map<String, ObjectNode> tokens = new ConcurrentHashMap<>();
  private final Map<String, String> statuses = new ConcurrentHashMap<>();
  private final List<Map<String, String>> asked = new CopyOnWriteArrayList<>();
  private volatile Function<Map<String, String>, List<LifiOffer>> offers = query -> List.of();
  private volatile Optional<Set<String>> bridges = Optional.empty();
  private volatile Optional<String> key = Optional.empty();

  /** Knows the coins of Bitcoin, Solana and EVM chains, without prices. */
  public LifiStandIn() {
    token("bitcoin", "BTC", 8, "0");
    token("1".repeat(32), "SOL", 9, "0");
    token("0x" + "0".repeat(40), "ETH", 18, "0");
  }

  /** Returns a handler that sends one of the documented errors. */
  public static HttpHandler error(int status, int code, String message) {
    return LoopbackServer.reply(
        status, NODES.objectNode().put("message", message).put("code", code).toString());
  }

  public URI url() {
    return server.url("/v1");
  }

  public LoopbackServer server() {
    return server;
  }

  /** Lists a token, on every chain. A price of 0 is an unknown one. */
  public LifiStandIn token(String address, String symbol, int decimals, String priceUsd) {
    tokens.put(
        address.toLowerCase(Locale.ROOT),
        NODES
            .objectNode()
            .put("address", address)
            .put("symbol", symbol)
            .put("name", symbol)
            .put("decimals", decimals)
            .put("priceUSD", priceUsd));
    return this;
  }

  /** Replaces the routes, the best first, and forgets what was asked. */
  public void offer(LifiOffer... routes) {
    offer(query -> List.of(routes));
  }

  /** The same, for routes that depend on the query. */
  public void offer(Function<Map<String, String>, List<LifiOffer>> routes) {
    offers = routes;
    asked.clear();
  }

  /** Sets the JSON that {@code /status} gives for a hash. */
  public void status(String txHash, String json) {
    statuses.put(txHash, json);
  }

  /** Lists these bridges, and refuses a request that names any other. */
  public void serveOnly(String... keys) {
    bridges = Optional.of(Set.of(keys));
  }

  public void requireKey(String required) {
    key = Optional.of(required);
  }

  /** Returns the query of each request for a quote. */
  public List<Map<String, String>> asked() {
    return List.copyOf(asked);
  }

  @Override
  public void close() {
    server.close();
  }

  private void answer(HttpExchange exchange) throws IOException {
    Map<String, String> query = query(exchange.getRequestURI());
    String given = exchange.getRequestHeaders().getFirst("x-lifi-api-key");
    HttpHandler reply =
        key.isPresent() && !key.get().equals(given)
            ? error(401, 1010, "Invalid API key " + given)
            : switch (exchange.getRequestURI().getPath()) {
              case "/v1/quote" -> quote(query, "fromAmount");
              case "/v1/quote/toAmount" -> quote(query, "toAmount");
              case "/v1/tools" -> tools();
              case "/v1/status" -> statusOf(query.getOrDefault("txHash", ""));
              default -> LoopbackServer.reply(404, "Not Found");
            };
    reply.handle(exchange);
  }

  private HttpHandler tools() {
    ObjectNode tools = NODES.objectNode();
    bridges
        .orElse(Set.of())
        .forEach(bridge -> tools.withArray("/bridges").addObject().put("key", bridge));
    return LoopbackServer.reply(200, tools.toString());
  }

  private HttpHandler statusOf(String txHash) {
    String status = statuses.get(txHash);
    return status == null
        ? error(404, 1003, "Transaction hash is not found in any chain.")
        : LoopbackServer.reply(200, status);
  }

  private HttpHandler quote(Map<String, String> query, String amount) {
    asked.add(query);
    if (!query.keySet().containsAll(REQUIRED) || !query.containsKey(amount)) {
      return error(400, 1011, "querystring must have required property");
    }
    for (String list : List.of("allowBridges", "denyBridges")) {
      if (query.containsKey(list)
          && !bridges.map(all -> all.containsAll(keys(query.get(list)))).orElse(true)) {
        return error(400, 1011, "/%s must be equal to one of the allowed values".formatted(list));
      }
    }
    ObjectNode action =
        NODES
            .objectNode()
            .put("fromAmount", query.get("fromAmount"))
            .put("fromAddress", query.get("fromAddress"))
            .put("toAddress", query.getOrDefault("toAddress", query.get("fromAddress")))
            .put("slippage", new BigDecimal(query.getOrDefault("slippage", "0.005")));
    for (String side : List.of("from", "to")) {
      String address = query.getOrDefault(side + "Token", "");
      ObjectNode token = tokens.get(address.toLowerCase(Locale.ROOT));
      long chainId = Long.parseLong(query.getOrDefault(side + "Chain", ""));
      if (token == null) {
        return error(
            404, 1003, "Could not find token '%s' on chain '%d'".formatted(address, chainId));
      }
      action
          .put(side + "ChainId", chainId)
          .set(side + "Token", token.deepCopy().put("chainId", chainId));
    }
    String kind =
        action.get("fromChainId").equals(action.get("toChainId")) ? "Exchanges" : "Bridges";
    return offers.apply(query).stream()
        .filter(offer -> lists(query.get("allow" + kind), offer).orElse(true))
        .filter(offer -> !lists(query.get("deny" + kind), offer).orElse(false))
        .findFirst()
        .map(offer -> LoopbackServer.reply(200, offer.quote(action).toString()))
        .orElse(error(404, 1002, "No available quotes for the requested transfer"));
  }

  private static Optional<Boolean> lists(@Nullable String list, LifiOffer offer) {
    return Optional.ofNullable(list).map(text -> keys(text).contains(offer.tool()));
  }

  private static List<String> keys(String list) {
    return List.of(list.split(",", -1));
  }

  private static Map<String, String> query(URI url) {
    return Stream.ofNullable(url.getRawQuery())
        .flatMap(Pattern.compile("&")::splitAsStream)
        .map(pair -> pair.split("=", 2))
        .collect(
            Collectors.toMap(
                pair -> pair[0],
                pair -> URLDecoder.decode(pair[pair.length - 1], StandardCharsets.UTF_8)));
  }
}
