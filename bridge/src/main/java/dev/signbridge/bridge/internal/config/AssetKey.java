package dev.signbridge.bridge.internal.config;

import static java.util.Objects.requireNonNull;

import dev.signbridge.verify.Review;
import dev.signbridge.verify.SwapTerms;
import java.util.Map;
import java.util.Optional;

/**
 * Names an asset by what the bytes settle, and never by a symbol, which a token chooses for itself.
 *
 * @param chain {@code bitcoin:NETWORK}, {@code eip155:ID} or {@code tron}
 * @param contract empty for the chain's own coin
 */
public record AssetKey(String chain, Optional<String> contract) {
  private static final String EVM = "eip155:";

  public static String chainOf(Review review) {
    if (review.hotKey().isPresent()) {
      return paidOutOn(review);
    }
    Map<String, String> details = review.details();
    return switch (review.chain()) {
      case "bitcoin" -> bitcoin(requireNonNull(details.get("network")));
      case "tron" -> "tron";
      case Review.ANY_EVM_CHAIN -> Review.ANY_EVM_CHAIN;
      default -> evm(Long.parseLong(requireNonNull(details.get("chainId"))));
    };
  }

  /** What a hot key pays out counts on the chain where it arrives, as that chain's main network. */
  private static String paidOutOn(Review review) {
    String chain =
        review
            .call()
            .map(call -> call.terms().get(SwapTerms.DESTINATION_CHAIN))
            .orElse(review.chain());
    return switch (chain) {
      case "bitcoin" -> bitcoin("mainnet");
      case "ethereum" -> evm(1);
      case "bsc" -> evm(56);
      case "arbitrum" -> evm(42161);
      default -> chain;
    };
  }

  static String bitcoin(String network) {
    return "bitcoin:" + network;
  }

  static String evm(long chainId) {
    return EVM + chainId;
  }

  /** Returns whether a review of this {@link #chainOf chain} can reach the asset. */
  boolean isOn(String reviewed) {
    return chain.equals(reviewed)
        || (reviewed.equals(Review.ANY_EVM_CHAIN) && chain.startsWith(EVM));
  }

  /** Returns the form that the database stores. */
  @Override
  public String toString() {
    return chain + contract.map(address -> "/" + address).orElse("");
  }
}
