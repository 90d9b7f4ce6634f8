package dev.signbridge.testsupport;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** A THORNode on loopback that serves {@code /thorchain/inbound_addresses}. */
public final class ThorNodeStandIn implements AutoCloseable {
  private final Map<String, ObjectNode> chains = new LinkedHashMap<>();
  private final LoopbackServer server = new LoopbackServer(this::answer);

  public URI url() {
    return server.url("");
  }

  public LoopbackServer server() {
    return server;
  }

  /** Serves a chain such as {@code BTC} at this vault, with a dust threshold of 10,000. */
  public synchronized ThorNodeStandIn vault(String chain, String address) {
    chains.put(
        chain,
        JsonNodeFactory.instance
            .objectNode()
            .put("chain", chain)
            .put("address", address)
            .put("halted", false)
            .put("global_trading_paused", false)
            .put("chain_trading_paused", false)
            .put("chain_lp_actions_paused", false)
            .put("gas_rate", "10")
            .put("outbound_fee", "45000")
            .put("dust_threshold", "10000"));
    return this;
  }

  /** Serves an EVM chain. A node writes its vault in lower case. */
  public synchronized ThorNodeStandIn vault(String chain, String address, String router) {
    vault(chain, address.toLowerCase(Locale.ROOT));
    entry(chain).put("router", router);
    return this;
  }

  /**
   * Raises a flag of a chain that is served, such as {@code halted} or {@code
   * chain_trading_paused}.
   */
  public synchronized ThorNodeStandIn raise(String chain, String flag) {
    entry(chain).put(flag, true);
    return this;
  }

  @Override
  public void close() {
    server.close();
  }

  private ObjectNode entry(String chain) {
    return Objects.requireNonNull(chains.get(chain), chain);
  }

  private synchronized void answer(HttpExchange exchange) throws IOException {
    (exchange.getRequestURI().getPath().equals("/thorchain/inbound_addresses")
            ? LoopbackServer.reply(
                200, JsonNodeFactory.instance.arrayNode().addAll(chains.values()).toString())
            : LoopbackServer.reply(
                501, "{\"code\":12,\"message\":\"Not Implemented\",\"details\":[]}"))
        .handle(exchange);
  }
}
