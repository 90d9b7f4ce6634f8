package dev.signbridge.testsupport;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;

/**
 * A small TRON chain behind java-tron's HTTP API, on loopback. Addresses may be in either spelling,
 * and a method is named without {@code /wallet/}, as in {@code broadcasthex}.
 */
public final class TronGridStandIn implements AutoCloseable {
  public static final String USDT = "TR7NHqjeKQxGTCi8q8ZY4pL8otSzgjLj6t";

  private static final ObjectMapper JSON = new ObjectMapper();

  private final TronWallet wallet;
  private final Map<String, HttpHandler> faults = new ConcurrentHashMap<>();
  private final Map<String, Consumer<ObjectNode>> afterwards = new ConcurrentHashMap<>();
  private final LoopbackServer server = new LoopbackServer(this::route);
  private volatile CountDownLatch mended = new CountDownLatch(1);
  private volatile Optional<String> apiKey = Optional.empty();

  public TronGridStandIn() {
    this(Clock.systemUTC());
  }

  /** The latest block always has this clock's time, plus what was mined or advanced. */
  public TronGridStandIn(Clock clock) {
    wallet = new TronWallet(clock);
  }

  /** Returns the value for {@code TRON_API_URL}. */
  public URI url() {
    return server.url("");
  }

  public LoopbackServer server() {
    return server;
  }

  /** Activates an account and sets its balance. */
  public synchronized TronGridStandIn fund(String address, long sun) {
    wallet.state.holder(address).balance = sun;
    return this;
  }

  /** Sets what an account has left. A new one has 600 of free bandwidth and nothing else. */
  public synchronized TronGridStandIn resources(
      String address, long freeBandwidth, long stakedBandwidth, long energy) {
    TronState.Holder holder = wallet.state.holder(address);
    holder.freeBandwidth = freeBandwidth;
    holder.stakedBandwidth = stakedBandwidth;
    holder.energy = energy;
    return this;
  }

  /** Gives an account's owner permission to another key. */
  public synchronized void handOver(String address, String controller) {
    wallet.state.holder(address).controller = TronSigned.hexOf(controller);
  }

  /** Deploys a token, in place of any at that address. */
  public synchronized TronToken token(String contract, String symbol, int decimals) {
    TronToken token = new TronToken(symbol, decimals);
    deploy(contract, token);
    return token;
  }

  synchronized void deploy(String address, TronContract code) {
    wallet.state.holder(address);
    wallet.state.contracts.put(TronSigned.hexOf(address), code);
  }

  /** Sets a chain parameter, such as {@code getEnergyFee}. */
  public synchronized void parameter(String name, long value) {
    wallet.state.parameters.put(name, value);
  }

  public synchronized long balanceOf(String address) {
    TronState.Holder holder = wallet.state.holders.get(TronSigned.hexOf(address));
    return holder == null ? 0 : holder.balance;
  }

  /** Returns the hex of everything that was broadcast, with repeats and refusals. */
  public synchronized List<String> broadcasts() {
    return List.copyOf(wallet.broadcasts);
  }

  /** Puts the pending transactions into a block. */
  public synchronized void mine() {
    wallet.mine();
  }

  public synchronized void dropPending() {
    wallet.pending.clear();
  }

  /** Moves the chain's time, with empty blocks. A negative time makes the node lag. */
  public synchronized void advance(Duration time) {
    wallet.advance(time);
  }

  /** Refuses every request without this key, in words that repeat the key that came. */
  public void requireKey(String key) {
    apiKey = Optional.of(key);
  }

  /** Has a method do nothing and answer thus, until {@link #mend}. */
  public void fail(String method, int status, String body) {
    faults.put(method, LoopbackServer.reply(status, body));
  }

  /** Has a method do its work, and then edits its reply, until {@link #mend}. */
  public void lie(String method, Consumer<ObjectNode> edit) {
    afterwards.put(method, edit);
  }

  /** Has a method do its work, and hold its reply back until {@link #mend}. */
  public void stall(String method) {
    CountDownLatch until = mended;
    afterwards.put(
        method,
        reply -> {
          try {
            until.await();
          } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
          }
        });
  }

  public void mend() {
    faults.clear();
    afterwards.clear();
    mended.countDown();
    mended = new CountDownLatch(1);
  }

  private void route(HttpExchange exchange) throws IOException {
    String method = exchange.getRequestURI().getPath().replaceFirst("^/wallet/", "");
    String key = exchange.getRequestHeaders().getFirst("TRON-PRO-API-KEY");
    HttpHandler fault = faults.get(method);
    if (apiKey.isPresent() && !apiKey.get().equals(key)) {
      LoopbackServer.reply(401, error("ApiKey not exists: " + key).toString()).handle(exchange);
    } else if (fault != null) {
      fault.handle(exchange);
    } else {
      Optional<ObjectNode> reply = answer(method, JSON.readTree(exchange.getRequestBody()));
      reply.ifPresent(afterwards.getOrDefault(method, unchanged -> {}));
      LoopbackServer.reply(
              reply.isPresent() ? 200 : 404, reply.map(JsonNode::toString).orElse("Not Found"))
          .handle(exchange);
    }
  }

  /** java-tron answers any exception with HTTP 200 and the exception's class. */
  private synchronized Optional<ObjectNode> answer(String method, JsonNode request) {
    try {
      return wallet.answer(method, request);
    } catch (RuntimeException e) {
      return Optional.of(error(e.getClass() + " : " + e.getMessage()));
    }
  }

  private static ObjectNode error(String message) {
    return JSON.createObjectNode().put("Error", message);
  }

  @Override
  public void close() {
    server.close();
  }
}
