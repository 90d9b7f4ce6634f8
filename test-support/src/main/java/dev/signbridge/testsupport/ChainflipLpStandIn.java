package dev.signbridge.testsupport;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.math.BigInteger;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/**
 * {@code chainflip-lp-api} on loopback, with the parameters of {@code cf-rpc-apis} and the replies
 * of {@code cf-rpc-types}. Assets are written as in {@code Bitcoin.BTC}.
 */
public final class ChainflipLpStandIn implements AutoCloseable {
  /** The account of the server's key: 32 bytes of 0x11. */
  public static final String ACCOUNT = "cFJFriHLc7J1Rau7T1qAEHDsrWWH7QBbJt4D2Q38YkrtfwqoV";

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String QUOTE = LpAccountModel.QUOTE;

  private final List<JsonNode> calls = new CopyOnWriteArrayList<>();
  private final Map<String, String> depositAddresses = new HashMap<>();
  private final ObjectNode swapChannels = JSON.createObjectNode();
  private final LoopbackServer server = new LoopbackServer(this::answer);
  private LpAccountModel account = new LpAccountModel();
  private long expiryBlock = 1_000_000;
  private boolean losesNextReply;
  private int egresses;

  public ChainflipLpStandIn() {
    Stream.of("ethereum", "bitcoin", "polkadot", "arbitrum", "solana")
        .forEach(swapChannels::putArray);
  }

  public URI url() {
    return server.url("/");
  }

  public LoopbackServer server() {
    return server;
  }

  /** Returns each request so far that would change something, whether or not it was refused. */
  public List<JsonNode> calls() {
    return List.copyOf(calls);
  }

  /** Starts again with a funded account that has no role, and forgets the calls. */
  public synchronized ChainflipLpStandIn reset() {
    account = new LpAccountModel();
    calls.clear();
    return this;
  }

  /** Registers the account, with a refund address for each of these chains. */
  public synchronized ChainflipLpStandIn registered(String... chains) {
    account.register();
    Stream.of(chains).forEach(chain -> account.refundTo(chain, "registered earlier"));
    return this;
  }

  public synchronized ChainflipLpStandIn credit(String asset, BigInteger amount) {
    account.credit(asset, amount);
    return this;
  }

  /** Opens an asset's pool at a tick, or moves it there without filling any order. */
  public synchronized ChainflipLpStandIn pool(String asset, int tick) {
    account.pool(asset, tick);
    return this;
  }

  /** Sets the address and expiry of the deposit channels that a chain gives out from now on. */
  public synchronized ChainflipLpStandIn depositAddress(
      String chain, String address, long expiryBlock) {
    depositAddresses.put(chain, address);
    this.expiryBlock = expiryBlock;
    return this;
  }

  public synchronized ChainflipLpStandIn swapChannel(String address, String from, String to) {
    swapChannels
        .withArray(LpJson.chainOf(from).toLowerCase(Locale.ROOT))
        .addObject()
        .put("deposit_address", address)
        .<ObjectNode>set("source_asset", LpJson.asset(from))
        .set("destination_asset", LpJson.asset(to));
    return this;
  }

  /** Has the next call take effect, and then closes its connection with no reply. */
  public synchronized void loseNextReply() {
    losesNextReply = true;
  }

  public synchronized BigInteger balance(String asset) {
    return account.balances().getOrDefault(asset, BigInteger.ZERO);
  }

  public synchronized Optional<String> refundAddress(String chain) {
    return account.refundAddress(chain);
  }

  /** Returns what a node answers to {@code cf_pool_orders} for this account. */
  public synchronized JsonNode poolOrders(String asset) {
    return account.poolOrders(asset);
  }

  @Override
  public void close() {
    server.close();
  }

  private synchronized void answer(HttpExchange exchange) throws IOException {
    JsonNode request = JSON.readTree(exchange.getRequestBody());
    ObjectNode reply = JSON.createObjectNode().put("jsonrpc", "2.0").set("id", request.get("id"));
    LpAccountModel before = account.copy();
    try {
      reply.set("result", result(request));
    } catch (LpJson.Failure failure) {
      account = before;
      reply.set("error", failure.toJson());
    }
    if (losesNextReply && calls.contains(request)) {
      losesNextReply = false;
    } else {
      LoopbackServer.reply(200, reply.toString()).handle(exchange);
    }
  }

  private JsonNode result(JsonNode request) {
    return switch (request.path("method").asText()) {
      case "lp_free_balances", "lp_asset_balances" -> balances();
      case "lp_get_open_swap_channels" -> swapChannels;
      default -> {
        calls.add(request);
        yield change(request.path("method").asText(), request.path("params"));
      }
    };
  }

  private JsonNode change(String method, JsonNode given) {
    JsonNode hash = JSON.valueToTree("0x%064x".formatted(calls.size()));
    return switch (method) {
      case "lp_register_account" -> {
        account.register();
        yield hash;
      }
      case "lp_register_liquidity_refund_address" -> {
        List<JsonNode> p = LpJson.parameters(given, "chain address");
        account.refundTo(LpJson.chain(p.get(0)), LpJson.text(p.get(1)));
        yield hash;
      }
      case "lp_request_liquidity_deposit_address_v2" ->
          depositChannel(LpJson.parameters(given, "asset boost_fee"));
      case "lp_withdraw_asset" -> {
        List<JsonNode> p = LpJson.parameters(given, "amount asset destination_address wait_for");
        String asset = LpJson.asset(p.get(1));
        LpJson.text(p.get(2));
        account.withdraw(asset, LpJson.number(p.get(0), 128));
        yield waited(
            hash, p.get(3), JSON.createArrayNode().add(LpJson.chainOf(asset)).add(++egresses));
      }
      case "lp_set_limit_order" -> {
        List<JsonNode> p =
            LpJson.parameters(
                given,
                "base_asset quote_asset side id tick sell_amount dispatch_at wait_for close_order_at");
        yield waited(
            hash,
            p.get(7),
            account.set(limitOrder(p), LpJson.tick(p.get(4)), LpJson.amountSize(p.get(5))));
      }
      case "lp_update_limit_order" -> {
        List<JsonNode> p =
            LpJson.parameters(
                given, "base_asset quote_asset side id tick amount_change dispatch_at wait_for");
        yield waited(
            hash,
            p.get(7),
            account.update(
                limitOrder(p),
                LpJson.tick(p.get(4)),
                LpJson.increases(p.get(5)),
                LpJson.amountSize(p.get(5).elements().next())));
      }
      case "lp_set_range_order" -> {
        List<JsonNode> p =
            LpJson.parameters(given, "base_asset quote_asset id tick_range size wait_for");
        yield waited(
            hash,
            p.get(5),
            account.set(order(p, "range", 2), LpJson.range(p.get(3)), LpJson.rangeSize(p.get(4))));
      }
      case "lp_update_range_order" -> {
        List<JsonNode> p =
            LpJson.parameters(given, "base_asset quote_asset id tick_range size_change wait_for");
        yield waited(
            hash,
            p.get(5),
            account.update(
                order(p, "range", 2),
                LpJson.range(p.get(3)),
                LpJson.increases(p.get(4)),
                LpJson.rangeSize(p.get(4).elements().next())));
      }
      default -> throw new LpJson.Failure(-32601, "Method not found");
    };
  }

  private static LpAccountModel.Key limitOrder(List<JsonNode> p) {
    return order(p, LpJson.variant(p.get(2), "buy", "sell"), 3);
  }

  private static LpAccountModel.Key order(List<JsonNode> p, String kind, int idAt) {
    if (!LpJson.asset(p.get(1)).equals(QUOTE)) {
      throw LpAccountModel.noPool();
    }
    return new LpAccountModel.Key(LpJson.asset(p.get(0)), kind, LpJson.number(p.get(idAt), 64));
  }

  private JsonNode depositChannel(List<JsonNode> p) {
    String chain = LpJson.chainOf(LpJson.asset(p.get(0)));
    if (!p.get(1).isNull() && !(p.get(1).isInt() && p.get(1).intValue() >> 16 == 0)) {
      throw LpJson.invalid("expected u16");
    }
    account.openChannel(chain);
    ObjectNode reply =
        JSON.createObjectNode()
            .put("block_number", 800 + calls.size())
            .put("block_hash", "0x" + "b1".repeat(32))
            .put("tx_index", 3);
    reply
        .putObject("response")
        .put("deposit_address", depositAddresses.getOrDefault(chain, "0x" + "d1".repeat(20)))
        .put("deposit_chain_expiry_block", expiryBlock);
    return reply;
  }

  private static JsonNode waited(JsonNode hash, JsonNode waitFor, ArrayNode response) {
    ObjectNode reply = JSON.createObjectNode();
    if (!waitFor.isNull()
        && LpJson.variant(waitFor, "NoWait", "InBlock", "Finalized").equals("NoWait")) {
      return reply.set("tx_hash", hash);
    }
    reply.putObject("tx_details").<ObjectNode>set("tx_hash", hash).set("response", response);
    return reply;
  }

  private JsonNode balances() {
    ObjectNode chains = JSON.createObjectNode();
    LpJson.ASSETS.forEach(
        asset ->
            chains
                .withObjectProperty(LpJson.chainOf(asset))
                .put(LpJson.symbolOf(asset), LpJson.hex(balance(asset))));
    return chains;
  }
}
