package dev.signbridge.bridge.handles;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.ChainStatus;
import dev.signbridge.bridge.internal.Node;
import dev.signbridge.bridge.internal.config.Service;
import dev.signbridge.bridge.internal.config.Services;
import dev.signbridge.bridge.internal.store.StoredHandle;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.verify.chainflip.ChainflipContracts;
import dev.signbridge.verify.lifi.Diamond;
import dev.signbridge.verify.lifi.LifiChain;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Finds out whether a transaction is a swap that pays out later, and asks whoever carries it. */
record FarSides(Services services, Optional<Carrier> chosen) {
  Optional<FarSide> ofHandle(StoredHandle handle, String chain, ChainStatus source) {
    if (!isOnItsWay(source)) {
      return Optional.empty();
    }
    AskedSwap asked = AskedSwap.of(handle.terms());
    return chosen
        .or(() -> asked.carrier(usualName(chain)))
        .flatMap(
            carrier ->
                handle.terms().account().isTestSeed() && !carrier.service(services).isSetByOwner()
                    ? Optional.of(
                        FarSide.unknown(
                            carrier.id(), "No public service is asked about the test seed."))
                    : follow(carrier, chain, handle.signed().orElseThrow().txid(), asked));
  }

  /**
   * A call of LI.FI's contract and a vault swap are recognised. Any other is followed only if the
   * caller says who carries it.
   */
  Optional<FarSide> ofStranger(String chain, String txid, ChainStatus source, Node node) {
    return isOnItsWay(source)
        ? chosen
            .or(() -> source.to().flatMap(contract -> ownerOf(contract, chain)))
            .or(() -> byMemo(node, txid))
            .flatMap(carrier -> follow(carrier, chain, txid, AskedSwap.UNKNOWN))
        : Optional.empty();
  }

  private Optional<Carrier> ownerOf(String contract, String chain) {
    Optional<Long> chainId = lifiChain(chain).map(LifiChain::restId);
    Predicate<EvmAddress> isCalled = address -> address.toString().equals(contract);
    return chainId
        .flatMap(ChainflipContracts::evmChain)
        .flatMap(ChainflipContracts::evmVault)
        .filter(isCalled)
        .map(vault -> Carrier.CHAINFLIP)
        .or(() -> chainId.flatMap(Diamond::on).filter(isCalled).map(diamond -> Carrier.LIFI));
  }

  private static Optional<Carrier> byMemo(Node node, String txid) {
    return unlessItFails(
        () -> node.hasChainflipMemo(txid) ? Optional.of(Carrier.CHAINFLIP) : Optional.empty(),
        problem -> Optional.empty());
  }

  private Optional<FarSide> follow(Carrier carrier, String chain, String txid, AskedSwap asked) {
    Service service = carrier.service(services);
    return unlessItFails(
        () ->
            switch (carrier) {
              case LIFI ->
                  lifiChain(chain).map(from -> new LifiTracking(service, asked).follow(from, txid));
              case CHAINFLIP ->
                  Optional.of(new ChainflipTracking(service, asked).follow(usualName(chain), txid));
            },
        problem -> Optional.of(FarSide.unknown(carrier.id(), problem)));
  }

  /** The source chain's answer is worth having whatever else fails. */
  private static <T> T unlessItFails(Supplier<T> question, Function<String, T> otherwise) {
    try {
      return question.get();
    } catch (SignBridgeException e) {
      if (e.code() == ErrorCode.INTERRUPTED) {
        throw e;
      }
      return otherwise.apply(e.getMessage());
    }
  }

  private String usualName(String chain) {
    return lifiChain(chain).map(LifiChain::name).orElse(chain);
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
