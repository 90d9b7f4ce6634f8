package dev.signbridge.bridge.lifi;

import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.evm.PreparedEvm;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.config.Config;
import dev.signbridge.bridge.internal.config.Service;
import dev.signbridge.bridge.internal.evm.EvmNode;
import dev.signbridge.bridge.internal.evm.EvmPayer;
import dev.signbridge.prepare.evm.Erc20;
import dev.signbridge.prepare.evm.EvmWallet;
import dev.signbridge.prepare.lifi.EvmRoute;
import dev.signbridge.prepare.lifi.EvmSwap;
import dev.signbridge.prepare.lifi.EvmSwapOrder;
import dev.signbridge.prepare.lifi.SwapEnd;
import dev.signbridge.services.LifiClient;
import dev.signbridge.services.ThorNodeClient;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.lifi.LifiTerms;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Quotes and prepares what starts on an EVM chain. */
record EvmSwaps(Workspace workspace, Config config) {

  /** A quote moves nothing, so it may be for any address. */
  SwapQuote quote(SwapRequest request) {
    String address =
        request.wallet == null
            ? EvmPayer.account(workspace, null).address()
            : EvmPayer.address(request.wallet.strip()).toString();
    EvmWallet wallet = new EvmNode(request.fromChain, config).wallet(address);
    EvmSwapOrder order = SwapArguments.read(request, config, wallet).order();
    return SwapQuote.of(EvmRoute.find(lifi(), order, config.rules().allowsTrustedRoutes()));
  }

  PreparedSwap prepare(String tool, SwapRequest request) {
    EvmPayer payer = EvmPayer.of(workspace, config, request.fromChain, request.wallet);
    SwapArguments arguments = SwapArguments.read(request, config, payer.wallet());
    SwapEnd to = arguments.order().to();
    EvmSwap swap =
        EvmSwap.of(
                lifi(),
                new ThorNodeClient(config.services().thorchain().url()),
                arguments.order(),
                config.rules().allowsTrustedRoutes())
            .with(
                arguments.tokens().map(Erc20::decimalsCheck).toList(),
                Stream.concat(
                        foreignReceiver(to).stream(),
                        arguments.tokens().flatMap(token -> token.notices().stream()))
                    .toList());
    EvmRoute route = swap.route();
    PreparedEvm first =
        payer.issue(
            tool,
            EvmPayer.Party.of(
                config, Objects.requireNonNullElse(request.toAddress, to.address()), to.address()),
            reservations -> swap.plan(payer.wallet(), arguments.token(), reservations),
            review -> decoded(route));
    return new PreparedSwap(
        first, RoutedVia.of(route), route.choice().standing(), route.choice().comparison());
  }

  private LifiClient lifi() {
    Service lifi = config.services().lifi();
    return new LifiClient(lifi.url(), lifi.apiKey());
  }

  private Optional<Notice> foreignReceiver(SwapEnd to) {
    return Stream.of(ChainFamily.EVM, ChainFamily.TRON)
            .flatMap(family -> workspace.paired(family).stream())
            .anyMatch(account -> !account.restored() && account.address().equals(to.address()))
        ? Optional.empty()
        : Optional.of(
            new Notice(
                "foreign-receiver",
                "The output goes to %s on %s, which is not one of your paired accounts."
                    .formatted(to.address(), to.chain())));
  }

  private static PreparedEvm.Decoded decoded(EvmRoute route) {
    Map<String, String> args = new LinkedHashMap<>();
    args.put("tool", route.quote().tool());
    args.put("from", route.order().from().asset().format(route.call().input()));
    args.put("expectedOut", route.bought().format(route.quote().toAmount()));
    args.put("minOut", route.bought().format(route.call().minimumOut()));
    route
        .matchesRequestedExchanges()
        .ifPresent(
            matched -> {
              args.put(
                  "requestedExchanges",
                  String.join(", ", route.order().request().exchanges().allowed()));
              args.put("matchedRequestedExchanges", matched ? "yes" : "no");
            });
    route.mev().ifPresent(notice -> args.put("mev", notice.message()));
    return new PreparedEvm.Decoded(LifiTerms.PROTOCOL, Collections.unmodifiableMap(args));
  }
}
