package dev.signbridge.testsupport;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bitcoinj.base.AddressParser;
import org.bitcoinj.base.BitcoinNetwork;
import org.bitcoinj.base.exceptions.AddressFormatException;
import org.bitcoinj.core.Transaction;
import org.bitcoinj.script.Script;
import org.bitcoinj.script.ScriptBuilder;

/**
 * A small Bitcoin chain behind Esplora's API on loopback, with Esplora's errors and Bitcoin Core's
 * refusals.
 *
 * <p>Faults are set by a regular expression for the whole path below the API's root, such as {@code
 * /tx} for broadcasts or {@code /address/.*}.
 */
public final class EsploraStandIn implements AutoCloseable {
  private static final Pattern ROUTE = Pattern.compile("/(tx|address)/([^/]*)(.*)");
  private static final HexFormat HEX = HexFormat.of();

  /** Decides whether a transaction's scripts are valid, as {@link CoreInterpreter} does. */
  public interface Judge {
    /** Takes the transaction in hex, and {@code AMOUNT:SCRIPT} for each coin that it spends. */
    boolean accepts(String transaction, List<String> coins);
  }

  private record Reply(int status, String body) implements HttpHandler {
    static Reply of(Object body) {
      return new Reply(200, body.toString());
    }

    @Override
    public void handle(HttpExchange exchange) throws IOException {
      LoopbackServer.reply(status, body).handle(exchange);
    }
  }

  private final StandInChain chain = new StandInChain();
  private final StandInJson json;
  private final Map<String, HttpHandler> faults = new ConcurrentHashMap<>();
  private final List<String> broadcasts = new CopyOnWriteArrayList<>();
  private final LoopbackServer server = new LoopbackServer(this::answer);
  private volatile Judge judge = (transaction, coins) -> true;

  /** Starts on mainnet. The fee estimates are 20, 10, 5, 2 and 1 sat/vB. */
  public EsploraStandIn() {
    this("mainnet");
  }

  public EsploraStandIn(String network) {
    json = new StandInJson(chain, BitcoinNetwork.fromString(network).orElseThrow());
  }

  /** Returns the root of the API. */
  public URI url() {
    return server.url("/api");
  }

  public LoopbackServer server() {
    return server;
  }

  /** Pays an address in a block of its own, as output 0 of the txid that is returned. */
  public synchronized String fund(String address, long sats) {
    return mined(chain.fund(script(address), sats, false));
  }

  public synchronized String fundUnconfirmed(String address, long sats) {
    return chain.fund(script(address), sats, false).getTxId().toString();
  }

  public synchronized String fundByCoinbase(String address, long sats) {
    return mined(chain.fund(script(address), sats, true));
  }

  /** Mines the whole mempool into one block. */
  public synchronized void mine() {
    chain.mine(chain.all());
  }

  /** Puts a transaction into the mempool unjudged, in place of any that spend its coins. */
  public synchronized String inject(String hex) {
    Transaction transaction = parse(hex);
    chain.put(transaction);
    return transaction.getTxId().toString();
  }

  /** Forgets a transaction and its descendants, as a full mempool or a reorganisation does. */
  public synchronized void evict(String txid) {
    chain.evict(chain.find(txid).orElseThrow());
  }

  /** Returns the txids that wait for a block. */
  public synchronized List<String> mempool() {
    return chain.all().stream()
        .filter(transaction -> chain.height(transaction).isEmpty())
        .map(transaction -> transaction.getTxId().toString())
        .toList();
  }

  /** Returns an address's balance, the mempool included. */
  public synchronized long balance(String address) {
    return json.utxos(script(address).program())
        .valueStream()
        .mapToLong(coin -> coin.path("value").longValue())
        .sum();
  }

  /** Returns the hex of each broadcast that reached the node, accepted or not. */
  public List<String> broadcasts() {
    return List.copyOf(broadcasts);
  }

  public EsploraStandIn judgeWith(Judge judge) {
    this.judge = judge;
    return this;
  }

  /** Serves this hex under this txid. They need not match, so that a test can make it lie. */
  public EsploraStandIn serve(String txid, String hex) {
    return on("/tx/" + txid + "/hex", Reply.of(hex));
  }

  public EsploraStandIn on(String paths, HttpHandler handler) {
    faults.put(paths, handler);
    return this;
  }

  public EsploraStandIn fail(String paths, int status, String body) {
    return on(paths, new Reply(status, body));
  }

  /** Does what is asked, and then edits the reply. The edit may also wait, or kill the client. */
  public EsploraStandIn lie(String paths, UnaryOperator<String> edit) {
    return on(
        paths,
        exchange -> {
          Reply honest = honest(exchange);
          new Reply(honest.status(), edit.apply(honest.body())).handle(exchange);
        });
  }

  /** Neither acts nor answers, until the stand-in is closed. */
  public EsploraStandIn stall(String paths) {
    return on(
        paths,
        exchange -> {
          try {
            new CountDownLatch(1).await();
          } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
          }
        });
  }

  /** Ends every fault. */
  public void heal() {
    faults.clear();
  }

  private void answer(HttpExchange exchange) throws IOException {
    String path = path(exchange);
    Optional<HttpHandler> fault =
        faults.entrySet().stream()
            .filter(entry -> path.matches(entry.getKey()))
            .map(Map.Entry::getValue)
            .findFirst();
    (fault.isPresent() ? fault.get() : honest(exchange)).handle(exchange);
  }

  private static String path(HttpExchange exchange) {
    String path = exchange.getRequestURI().getPath();
    return path.startsWith("/api/") ? path.substring("/api".length()) : "/.." + path;
  }

  private Reply honest(HttpExchange exchange) throws IOException {
    String path = path(exchange);
    if (exchange.getRequestMethod().equals("GET")) {
      return get(path);
    }
    return path.equals("/tx")
        ? broadcast(new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8))
        : noSuchEndpoint(path);
  }

  private synchronized Reply get(String path) {
    Matcher route = ROUTE.matcher(path);
    if (route.matches()) {
      return route.group(1).equals("tx")
          ? aboutTransaction(route.group(2), route.group(3))
          : aboutAddress(route.group(2), route.group(3));
    }
    return switch (path) {
      case "/blocks/tip/height" -> Reply.of(chain.tip());
      case "/fee-estimates" ->
          Reply.of("{\"1\":20.0,\"3\":10.0,\"6\":5.0,\"144\":2.0,\"1008\":1.0}");
      case "/v1/fees/recommended" ->
          Reply.of(
              "{\"fastestFee\":20,\"halfHourFee\":10,\"hourFee\":5,\"economyFee\":2,\"minimumFee\":1}");
      default -> noSuchEndpoint(path);
    };
  }

  private Reply aboutTransaction(String txid, String part) {
    if (!txid.matches("[0-9a-fA-F]{64}")) {
      return new Reply(400, "Invalid hex string");
    }
    Optional<Transaction> found = chain.find(txid.toLowerCase(Locale.ROOT));
    if (found.isEmpty()) {
      return part.equals("/status")
          ? Reply.of("{\"confirmed\":false}")
          : new Reply(404, "Transaction not found");
    }
    return switch (part) {
      case "" -> Reply.of(json.transaction(found.get()));
      case "/hex" -> Reply.of(HEX.formatHex(found.get().serialize()));
      case "/status" -> Reply.of(json.status(found.get()));
      case "/outspends" -> Reply.of(json.outspends(found.get()));
      default -> noSuchEndpoint(part);
    };
  }

  private Reply aboutAddress(String address, String part) {
    byte[] script;
    try {
      script = script(address).program();
    } catch (AddressFormatException e) {
      return new Reply(
          400,
          e instanceof AddressFormatException.WrongNetwork
              ? "Address on invalid network"
              : "Invalid Bitcoin address");
    }
    if (part.startsWith("/txs/chain")) {
      return Reply.of(json.minedAfter(script, part.replaceFirst("/txs/chain/?", "")));
    }
    return switch (part) {
      case "" -> Reply.of(json.address(address, script));
      case "/utxo" -> Reply.of(json.utxos(script));
      case "/txs" -> Reply.of(json.history(script));
      default -> noSuchEndpoint(part);
    };
  }

  private synchronized Reply broadcast(String hex) {
    broadcasts.add(hex);
    Transaction transaction;
    try {
      transaction = parse(hex);
    } catch (RuntimeException malformed) {
      return refusal(-22, "TX decode failed");
    }
    try {
      chain.submit(
          transaction,
          judged ->
              judge.accepts(
                  hex,
                  chain.coins(judged).stream()
                      .map(
                          coin ->
                              coin.getValue().value + ":" + HEX.formatHex(coin.getScriptBytes()))
                      .toList()));
      return Reply.of(transaction.getTxId());
    } catch (StandInChain.Refusal refusal) {
      return refusal(refusal.code, String.valueOf(refusal.getMessage()));
    }
  }

  private String mined(Transaction transaction) {
    chain.mine(List.of(transaction));
    return transaction.getTxId().toString();
  }

  private Script script(String address) {
    return ScriptBuilder.createOutputScript(
        AddressParser.getDefault(json.network()).parseAddress(address));
  }

  private static Transaction parse(String hex) {
    return Transaction.read(ByteBuffer.wrap(HEX.parseHex(hex)));
  }

  private static Reply refusal(int code, String reason) {
    return new Reply(
        400,
        "sendrawtransaction RPC error: {\"code\":%d,\"message\":\"%s\"}".formatted(code, reason));
  }

  private static Reply noSuchEndpoint(String path) {
    return new Reply(404, "endpoint does not exist \"" + path + "\"");
  }

  @Override
  public void close() {
    server.close();
  }
}
