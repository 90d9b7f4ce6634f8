package dev.signbridge.ledger.eth;

import dev.signbridge.base.internal.Tables;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A chain as the Ethereum app knows it.
 *
 * @param label the name in the app; for a chain that it does not know, the chain id
 * @param ticker of the chain's own coin, where the app knows the chain
 */
public record EvmNetwork(long chainId, String label, Optional<String> ticker) {
  /** The app reads every chain's own coin with this many decimals. */
  public static final int COIN_DECIMALS = 18;

  private static final Map<Long, String> NAMES =
      Map.of(1L, "ethereum", 10L, "optimism", 137L, "polygon", 8453L, "base", 42161L, "arbitrum");
  private static final List<EvmNetwork> KNOWN =
      Tables.rows(EvmNetwork.class, "networks.txt", 3).stream()
          .map(
              row ->
                  new EvmNetwork(Long.parseLong(row.get(0)), row.get(2), Optional.of(row.get(1))))
          .toList();

  public static EvmNetwork of(long chainId) {
    return KNOWN.stream()
        .filter(network -> network.chainId == chainId)
        .findFirst()
        .orElseGet(() -> new EvmNetwork(chainId, Long.toString(chainId), Optional.empty()));
  }

  /** Returns the chains that the app names. */
  public static List<EvmNetwork> known() {
    return KNOWN;
  }

  /** Returns the name that JSON uses: one of the five main chains, or as in {@code eip155:56}. */
  public String id() {
    return NAMES.getOrDefault(chainId, "eip155:" + chainId);
  }
}
