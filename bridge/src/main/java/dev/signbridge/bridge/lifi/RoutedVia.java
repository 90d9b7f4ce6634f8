package dev.signbridge.bridge.lifi;

import dev.signbridge.prepare.lifi.EvmRoute;
import dev.signbridge.services.Lifi;
import java.util.List;
import java.util.Optional;

/**
 * Which way a swap goes, and what was asked of that.
 *
 * @param tool the bridge, or on one chain the exchange
 * @param matchedRequestedExchanges present if exchanges were named
 */
public record RoutedVia(
    String tool,
    List<String> requestedExchanges,
    List<String> requestedBridges,
    Optional<Boolean> matchedRequestedExchanges) {

  static RoutedVia of(EvmRoute route) {
    Lifi.Request request = route.order().request();
    return new RoutedVia(
        route.quote().tool(),
        request.exchanges().allowed(),
        request.bridges().allowed(),
        route.matchesRequestedExchanges());
  }
}
