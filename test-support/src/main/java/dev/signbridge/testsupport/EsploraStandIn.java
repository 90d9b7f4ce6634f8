package dev.signbridge.testsupport;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.net.URI;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Serves {@code GET /tx/:txid/hex} of Esplora's API on loopback, with Esplora's errors. */
public final class EsploraStandIn implements AutoCloseable {
  private static final Pattern TRANSACTION_HEX = Pattern.compile("/api/tx/([^/]*)/hex");

  private final Map<String, String> transactions = new ConcurrentHashMap<>();
  private final LoopbackServer server = new LoopbackServer(this::answer);

  /** Serves this hex under this txid. They need not match, so that a test can make it lie. */
  public EsploraStandIn serve(String txid, String hex) {
    transactions.put(txid, hex);
    return this;
  }

  /** Returns the root of the API. */
  public URI url() {
    return server.url("/api");
  }

  public LoopbackServer server() {
    return server;
  }

  private void answer(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath();
    Matcher route = TRANSACTION_HEX.matcher(path);
    if (!exchange.getRequestMethod().equals("GET") || !route.matches()) {
      LoopbackServer.reply(404, "endpoint does not exist \"" + path + "\"").handle(exchange);
    } else if (!route.group(1).matches("[0-9a-fA-F]{64}")) {
      LoopbackServer.reply(400, "Invalid hex string").handle(exchange);
    } else {
      String hex = transactions.get(route.group(1).toLowerCase(Locale.ROOT));
      LoopbackServer.reply(hex == null ? 404 : 200, hex == null ? "Transaction not found" : hex)
          .handle(exchange);
    }
  }

  @Override
  public void close() {
    server.close();
  }
}
