package dev.signbridge.verify.lifi;

import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.SwapTerms;
import dev.signbridge.verify.evm.CallDecoder;
import dev.signbridge.verify.evm.DecodedCall;
import java.util.List;
import java.util.Optional;

/** Decodes calls to LI.FI's diamond, and refuses those that it cannot account for. */
public final class LifiDecoder implements CallDecoder {
  private static final String DIAMOND = "diamond";

  @Override
  public Optional<DecodedCall> decode(EvmTransaction transaction, EvmAddress contract) {
    Bytes data = transaction.data();
    Optional<EvmAddress> diamond = Diamond.on(transaction.chainId());
    if (diamond.isEmpty() || data.isEmpty()) {
      return Optional.empty();
    }
    if (!contract.equals(diamond.get())) {
      return Optional.of(data)
          .filter(LifiDecoder::hasKnownSelector)
          .map(call -> refusal(elsewhere(contract, diamond.get())));
    }
    try {
      return Optional.of(read(transaction, contract));
    } catch (Unreadable e) {
      return Optional.of(refusal(e.check()));
    }
  }

  private static DecodedCall read(EvmTransaction transaction, EvmAddress diamond) {
    Optional<Route> route = Selectors.routeOf(transaction.data());
    Signature function = function(transaction.data(), route);
    Signature.Decoded decoded = function.read(transaction.data());
    Fields arguments = decoded.fields();
    LifiChain chain = LifiChain.withRestId(transaction.chainId()).orElseThrow();
    DiamondCall call =
        new DiamondCall(chain, diamond, transaction.value(), function.name(), arguments);
    Findings findings = new Findings();
    findings.add(
        Check.proven(DIAMOND, "%s is LI.FI's pinned contract on %s.".formatted(diamond, chain)));
    route.ifPresentOrElse(
        bridge -> BridgeCall.read(call, bridge, findings),
        () -> SameChainSwap.read(call, findings));
    Fields labels = route.isPresent() ? arguments.tuple("transfer") : arguments;
    findings.put(LifiTerms.INTEGRATOR, labels.text("integrator"));
    findings.put(LifiTerms.TRANSACTION_ID, "0x" + labels.bytes("transactionId"));
    addNotices(findings, decoded.trailing());
    return findings.toCall(function.name());
  }

  private static Signature function(Bytes data, Optional<Route> route) {
    if (route.isPresent() && route.get().kind() == Route.Kind.REFUSED) {
      throw new Unreadable(
          Review.ROUTE,
          "This LI.FI call uses %s. %s Ask for another route."
              .formatted(route.get().name(), route.get().refusal()));
    }
    Bytes selector = data.slice(0, Math.min(data.size(), Signature.SELECTOR_SIZE));
    return Signature.find(route.map(Route::functions).orElse(Selectors.sameChain()), data)
        .orElseThrow(
            () ->
                Unreadable.callData(
                    "SignBridge does not know the function 0x%s of LI.FI's diamond."
                        .formatted(selector)));
  }

  private static void addNotices(Findings findings, Bytes trailing) {
    if (findings.get(SwapTerms.MINIMUM_OUT).equals(Optional.of("0"))) {
      findings.notice("no-minimum", "The minimum is 0, so any amount may arrive, or none.");
    }
    if (!trailing.isEmpty()) {
      findings.put(LifiTerms.TRAILING_BYTES, "0x" + trailing);
      findings.notice(
          "trailing-bytes",
          "%d bytes follow the arguments. The diamond ignores them; services use them for tracking."
              .formatted(trailing.size()));
    }
  }

  private static boolean hasKnownSelector(Bytes data) {
    return Selectors.routeOf(data).isPresent()
        || Signature.find(Selectors.sameChain(), data).isPresent();
  }

  private static Check elsewhere(EvmAddress contract, EvmAddress diamond) {
    return Check.failed(
        DIAMOND,
        "This looks like a LI.FI call, but goes to %s and not to LI.FI's contract %s. Ask for a new quote."
            .formatted(contract, diamond));
  }

  private static DecodedCall refusal(Check failed) {
    return new DecodedCall(Optional.empty(), List.of(), List.of(failed), List.of());
  }
}
