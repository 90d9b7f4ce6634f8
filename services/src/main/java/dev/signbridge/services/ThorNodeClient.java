package dev.signbridge.services;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Json;
import java.math.BigInteger;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** A THORNode, which says where THORChain takes deposits now. Its vaults change every few days. */
public final class ThorNodeClient {
  private static final int MAX_REPLY_BYTES = 1_000_000;
  private static final String PATH = "/thorchain/inbound_addresses";
  private static final Pattern ADDRESS = Pattern.compile("[0-9A-Za-z:]{14,120}");
  private static final Pattern AMOUNT = Pattern.compile("[0-9]{1,30}");
  private static final List<String> PAUSES =
      List.of("global_trading_paused", "chain_trading_paused");

  private final HttpService http;

  /**
   * Where one chain's deposits go. Addresses are as the node spells them.
   *
   * @param router the contract through which an EVM chain's deposits must pass
   * @param halted whether the chain is halted, or trading on it is paused
   * @param dustThreshold in 10^-8 of the chain's coin; a smaller deposit is ignored, and so lost
   */
  public record Inbound(
      String vault, Optional<String> router, boolean halted, BigInteger dustThreshold) {}

  /**
   * @param root the address that {@code /thorchain} follows
   */
  public ThorNodeClient(URI root) {
    http =
        new HttpService(new Endpoint("THORNode", root, Map.of()), Patience.USUAL, MAX_REPLY_BYTES);
  }

  /** Returns every chain that THORChain serves, by its code, such as {@code BTC} or {@code ETH}. */
  public Map<String, Inbound> inboundAddresses() {
    JsonNode chains = parse(http.bodyOf(http.get(PATH)));
    require(chains.isArray(), "list");
    Map<String, Inbound> found = new HashMap<>();
    for (JsonNode chain : chains) {
      require(chain.path("chain").isTextual(), "chain");
      require(found.put(chain.get("chain").textValue(), inbound(chain)) == null, "list");
    }
    return Map.copyOf(found);
  }

  private Inbound inbound(JsonNode chain) {
    require(chain.path("halted").isBoolean(), "halted");
    return new Inbound(
        text(chain, "address", ADDRESS),
        chain.hasNonNull("router") ? Optional.of(text(chain, "router", ADDRESS)) : Optional.empty(),
        chain.get("halted").booleanValue()
            || PAUSES.stream().anyMatch(flag -> chain.path(flag).asBoolean()),
        chain.has("dust_threshold")
            ? new BigInteger(text(chain, "dust_threshold", AMOUNT))
            : BigInteger.ZERO);
  }

  private String text(JsonNode chain, String field, Pattern form) {
    JsonNode value = chain.path(field);
    require(value.isTextual() && form.matcher(value.textValue()).matches(), field);
    return value.textValue();
  }

  /** The parser's own error is dropped, since it can quote a key. */
  private static JsonNode parse(String body) {
    try {
      return Json.parse(body);
    } catch (SignBridgeException notJson) {
      return Json.object();
    }
  }

  private void require(boolean valid, String name) {
    if (!valid) {
      throw http.failure(
          ErrorCode.SERVICE_BAD_REPLY,
          "answered %s with no valid %s".formatted(PATH, name),
          "Check that the address is the root of a THORNode's API, or set another one.");
    }
  }
}
