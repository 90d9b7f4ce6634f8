package dev.signbridge.bridge.lifi;

import dev.signbridge.bridge.evm.PreparedEvm;
import dev.signbridge.bridge.internal.catalogue.Inline;
import dev.signbridge.prepare.lifi.RouteChoice;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A prepared swap or bridge.
 *
 * @param first the first step to send; with approvals, the swap is the last one under {@code next}
 * @param proof whether the swap's bytes bind the receiver, the chain and the token
 * @param provableRoute present if LI.FI's best route was not provable and another was
 */
public record PreparedSwap(
    @Inline PreparedEvm first,
    RoutedVia routedVia,
    RouteChoice.Standing proof,
    Optional<RouteChoice.Comparison> provableRoute) {

  /** Returns the steps in the order of sending. The last is the swap. */
  public List<PreparedEvm> steps() {
    return Stream.iterate(
            Optional.of(first), Optional::isPresent, step -> step.flatMap(PreparedEvm::next))
        .map(Optional::orElseThrow)
        .toList();
  }
}
