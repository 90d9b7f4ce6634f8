package dev.signbridge.services;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** A Chainflip broker's API. Nothing that it answers may be signed before it is decoded. */
public final class ChainflipBrokerClient {
  private static final int MAX_REPLY_BYTES = 200_000;
  private static final Pattern THIS_MACHINE =
      Pattern.compile("^(localhost|127\\.0\\.0\\.1|\\[::1]):");

  private final Endpoint endpoint;
  private final JsonRpc rpc;

  public ChainflipBrokerClient(URI broker) {
    endpoint = new Endpoint("Chainflip broker", broker, Map.of());
    rpc = new JsonRpc(new HttpService(endpoint, Patience.USUAL, MAX_REPLY_BYTES), Patience.USUAL);
  }

  public ChainflipEncoding.Answer encode(ChainflipEncoding.Request swap) {
    return ChainflipEncoding.read(
        ChainflipValue.ask(
            rpc,
            "broker_request_swap_parameter_encoding",
            ChainflipEncoding.parameters(List.of(), swap)),
        swap);
  }

  /** Returns whether the address has the broker's host and port, whatever its path and key. */
  public boolean sharesServerWith(URI node) {
    return server(endpoint).equals(server(new Endpoint("Chainflip node", node, Map.of())));
  }

  private static String server(Endpoint endpoint) {
    return THIS_MACHINE.matcher(endpoint.server().replace(".:", ":")).replaceFirst("localhost:");
  }
}
