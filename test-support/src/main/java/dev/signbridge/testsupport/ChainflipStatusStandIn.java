package dev.signbridge.testsupport;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.net.URI;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Chainflip's swap service on loopback, which answers {@code GET /v2/swaps/:id}. */
public final class ChainflipStatusStandIn implements AutoCloseable {
  private final Map<String, String> swaps = new ConcurrentHashMap<>();
  private final LoopbackServer server = new LoopbackServer(this::answer);

  public URI url() {
    return server.url("/");
  }

  public LoopbackServer server() {
    return server;
  }

  /** Sets the reply about a deposit, whose txid has 0x only on an EVM chain. */
  public void swap(String txid, String json) {
    swaps.put("/v2/swaps/" + txid, json);
  }

  @Override
  public void close() {
    server.close();
  }

  private void answer(HttpExchange exchange) throws IOException {
    String swap = swaps.get(exchange.getRequestURI().getPath());
    (swap == null
            ? LoopbackServer.reply(404, "{\"message\":\"resource not found\"}")
            : LoopbackServer.reply(200, swap))
        .handle(exchange);
  }
}
