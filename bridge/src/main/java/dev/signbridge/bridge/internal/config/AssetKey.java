package dev.signbridge.bridge.internal.config;

import static java.util.Objects.requireNonNull;

import dev.signbridge.verify.Review;
import java.util.Map;
import java.util.Optional;

/**
 * Names an asset by what the bytes settle, and never by a symbol, which a token chooses for itself.
 *
 * @param chain {@code bitcoin:NETWORK}, {@code eip155:ID} or {@code tron}
 * @param contract empty for the chain's own coin
 */
public record AssetKey(String chain, Optional<String> contract) {
  public static String chainOf(Review review) {
    Map<String, String> details = review.details();
    return switch (review.chain()) {
      case "bitcoin" -> bitcoin(requireNonNull(details.get("network")));
      case "tron" -> "tron";
      default -> evm(Long.parseLong(requireNonNull(details.get("chainId"))));
    };
  }

  static String bitcoin(String network) {
    return "bitcoin:" + network;
  }

  static String evm(long chainId) {
    return "eip155:" + chainId;
  }

  /** Returns the form that the database stores. */
  @Override
  public String toString() {
    return chain + contract.map(address -> "/" + address).orElse("");
  }
}
