package dev.signbridge.services;

import java.net.URI;
import java.util.Map;

/** A node of Chainflip's State Chain. Each part asks about one subject. */
public final class ChainflipClient {
  private static final int MAX_REPLY_BYTES = 4_000_000;

  private final JsonRpc rpc;

  public ChainflipClient(URI node) {
    rpc =
        new JsonRpc(
            new HttpService(
                new Endpoint("Chainflip node", node, Map.of()), Patience.USUAL, MAX_REPLY_BYTES),
            Patience.USUAL);
  }

  public ChainflipNetwork network() {
    return new ChainflipNetwork(rpc);
  }

  public ChainflipAccounts accounts() {
    return new ChainflipAccounts(rpc);
  }

  public ChainflipDeposits deposits() {
    return new ChainflipDeposits(rpc);
  }

  public ChainflipPools pools() {
    return new ChainflipPools(rpc);
  }
}
