package dev.signbridge.services;

import java.net.URI;
import java.util.List;
import java.util.Map;

/** A Chainflip broker's API. Nothing that it answers may be signed before it is decoded. */
public final class ChainflipBrokerClient {
  private static final int MAX_REPLY_BYTES = 200_000;

  private final JsonRpc rpc;

  public ChainflipBrokerClient(URI broker) {
    Endpoint endpoint = new Endpoint("Chainflip broker", broker, Map.of());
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
}
