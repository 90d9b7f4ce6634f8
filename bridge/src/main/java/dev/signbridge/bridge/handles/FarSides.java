package dev.signbridge.bridge.handles;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.ChainStatus;
import dev.signbridge.bridge.internal.config.Services;
import dev.signbridge.bridge.internal.store.StoredHandle;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.verify.SwapTerms;
import dev.signbridge.verify.Term;
import dev.signbridge.verify.lifi.Diamond;
import dev.signbridge.verify.lifi.LifiChain;
import java.util.List;
import java.util.Optional;

/** Finds out whether a transaction is a swap to another chain, and asks whoever carries it. */
record FarSides(Services services) {
  Optional<FarSide> ofHandle(StoredHandle handle, String chain, ChainStatus source) {
    StoredHandle.Terms terms = handle.terms();
    String start = lifiChain(chain).map(LifiChain::name).orElse(chain);
    boolean crosses =
        terms.claims().terms().stream()
            .anyMatch(
                term ->
                    term.name().equals(SwapTerms.DESTINATION_CHAIN) && !term.value().equals(start));
    if (!crosses || !isOnItsWay(source)) {
      return Optional.empty();
    }
    if (terms.account().isTestSeed() && !services.lifi().isSetByOwner()) {
      return Optional.of(
          FarSide.unknown(LifiTracking.NAME, "No public service is asked about the test seed."));
    }
    return ofLifi(chain, handle.signed().orElseThrow().txid(), terms.claims().terms());
  }

  /**
   * A call of LI.FI's contract is recognised. Any other is followed only if the caller says who
   * carries it.
   */
  Optional<FarSide> ofStranger(
      String chain, String txid, ChainStatus source, Optional<String> via) {
    Optional<String> diamond =
        lifiChain(chain).flatMap(known -> Diamond.on(known.restId())).map(EvmAddress::toString);
    boolean callsLifi = diamond.isPresent() && diamond.equals(source.to());
    return (via.isPresent() || callsLifi) && isOnItsWay(source)
        ? ofLifi(chain, txid, List.of())
        : Optional.empty();
  }

  private Optional<FarSide> ofLifi(String chain, String txid, List<Term> claimed) {
    try {
      return lifiChain(chain)
          .map(source -> new LifiTracking(services.lifi(), claimed).follow(source, txid));
    } catch (SignBridgeException e) {
      if (e.code() == ErrorCode.INTERRUPTED) {
        throw e;
      }
      // The source chain's answer is still worth having.
      return Optional.of(FarSide.unknown(LifiTracking.NAME, e.getMessage()));
    }
  }

  /** A chain of {@code config.toml} has whatever name its owner gave it. */
  private Optional<LifiChain> lifiChain(String name) {
    return services.evmChains().stream()
        .filter(chain -> chain.name().equals(name))
        .findFirst()
        .map(chain -> LifiChain.withRestId(chain.chainId()))
        .orElseGet(() -> LifiChain.named(name));
  }

  /** A bridge may act on a Bitcoin deposit before it is mined. */
  private static boolean isOnItsWay(ChainStatus source) {
    return source.status() == ChainStatus.Status.SUCCESS
        || source.status() == ChainStatus.Status.PENDING;
  }
}
