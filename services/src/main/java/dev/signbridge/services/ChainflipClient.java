package dev.signbridge.services;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** A node of Chainflip's State Chain. */
public final class ChainflipClient {
  private static final int MAX_REPLY_BYTES = 4_000_000;
  private static final String VAULTS = "cf_get_vault_addresses";
  private static final Pattern ADDRESS_OR_ACCOUNT = Pattern.compile("[0-9A-Za-z]{14,90}");

  private final JsonRpc rpc;

  public ChainflipClient(URI node) {
    rpc =
        new JsonRpc(
            new HttpService(
                new Endpoint("Chainflip node", node, Map.of()), Patience.USUAL, MAX_REPLY_BYTES),
            Patience.USUAL);
  }

  /**
   * Returns the addresses that take vault swaps from Bitcoin under the present key, each with the
   * account of the broker that it belongs to.
   */
  public Map<String, String> bitcoinVaults() {
    JsonNode vaults = rpc.resultOf(rpc.ask(VAULTS)).path("bitcoin");
    require(vaults.isArray(), vaults);
    Map<String, String> brokers = new HashMap<>();
    for (JsonNode pair : vaults) {
      String broker = pair.path(0).asText();
      String address = ascii(pair.path(1).path("Btc"));
      require(
          ADDRESS_OR_ACCOUNT.matcher(broker).matches()
              && ADDRESS_OR_ACCOUNT.matcher(address).matches(),
          pair);
      brokers.put(address, broker);
    }
    return Map.copyOf(brokers);
  }

  /** The node writes an address as a list of its characters' codes. */
  private String ascii(JsonNode codes) {
    StringBuilder text = new StringBuilder();
    for (JsonNode code : codes) {
      require(code.isInt() && code.intValue() > 0 && code.intValue() < 0x80, codes);
      text.append((char) code.intValue());
    }
    return text.toString();
  }

  private void require(boolean valid, JsonNode found) {
    if (!valid) {
      throw rpc.badReply(VAULTS, found.toString());
    }
  }
}
