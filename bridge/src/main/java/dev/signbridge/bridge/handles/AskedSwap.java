package dev.signbridge.bridge.handles;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.bridge.internal.store.StoredHandle;
import dev.signbridge.verify.SwapTerms;
import dev.signbridge.verify.Term;
import dev.signbridge.verify.chainflip.ChainflipTerms;
import dev.signbridge.verify.lifi.LifiTerms;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a handle's request asked of a swap, to hold a service's report against.
 *
 * @param claimed none for a transaction from elsewhere
 * @param goesByChainflip whether its bytes are an order to Chainflip, whoever wrote them
 */
record AskedSwap(List<Term> claimed, boolean goesByChainflip) {
  static final AskedSwap UNKNOWN = new AskedSwap(List.of(), false);

  static AskedSwap of(StoredHandle.Terms handle) {
    JsonNode call = handle.review().path("call");
    return new AskedSwap(
        handle.claims().terms(),
        Stream.of("protocol", LifiTerms.BRIDGE)
            .map(name -> call.path(name).asText())
            .anyMatch(ChainflipTerms.PROTOCOL::equalsIgnoreCase));
  }

  /**
   * Returns who to ask, or nothing if it all happens in the transaction itself. Chainflip pays out
   * later even on the same chain.
   */
  Optional<Carrier> carrier(String sourceChain) {
    // Only a vault swap that was built here has chosen how long to retry.
    if (goesByChainflip && claim(ChainflipTerms.RETRY_BLOCKS).isPresent()) {
      return Optional.of(Carrier.CHAINFLIP);
    }
    return claim(SwapTerms.DESTINATION_CHAIN)
        .filter(chain -> !chain.equals(sourceChain))
        .map(chain -> Carrier.LIFI);
  }

  Optional<BigInteger> minimumOut() {
    return claim(SwapTerms.MINIMUM_OUT).map(BigInteger::new);
  }

  /** Services write EVM addresses in either case. */
  boolean differs(String term, Optional<String> reported) {
    return claim(term)
        .flatMap(
            asked ->
                reported.map(
                    told ->
                        asked.startsWith("0x")
                            ? !asked.equalsIgnoreCase(told)
                            : !asked.equals(told)))
        .orElse(false);
  }

  private Optional<String> claim(String name) {
    return claimed.stream().filter(term -> term.name().equals(name)).map(Term::value).findFirst();
  }
}
