package dev.signbridge.prepare.lifi;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.prepare.Reservations;
import dev.signbridge.prepare.Slippage;
import dev.signbridge.prepare.evm.Allowance;
import dev.signbridge.prepare.evm.ContractCalls;
import dev.signbridge.prepare.evm.Erc20;
import dev.signbridge.prepare.evm.EvmPlan;
import dev.signbridge.prepare.evm.EvmWallet;
import dev.signbridge.prepare.evm.Intent;
import dev.signbridge.services.Lifi;
import dev.signbridge.services.LifiClient;
import dev.signbridge.services.ThorNodeClient;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.SwapTerms;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Builds a swap or bridge from an EVM chain: exact approvals, and then LI.FI's call.
 *
 * @param checks with {@code notices}, what was learnt outside the quote
 */
public record EvmSwap(EvmRoute route, List<Check> checks, List<Notice> notices) {

  /**
   * Finds a route and refuses it unless its call does what was ordered.
   *
   * @param thorchain asked only about a route that pays a THORChain vault
   */
  public static EvmSwap of(
      LifiClient lifi, ThorNodeClient thorchain, EvmSwapOrder order, boolean allowsTrusted) {
    EvmRoute route = passed(EvmRoute.find(lifi, order, allowsTrusted));
    List<Notice> notices = new ArrayList<>();
    int fee = feeBeyondSlippage(route);
    if (fee > 0) {
      int widened = widen(order, fee);
      route = passed(EvmRoute.find(lifi, order.withSlippage(widened), allowsTrusted));
      if (feeBeyondSlippage(route) > 0) {
        throw feeTooHigh(feeBeyondSlippage(route), widened, "Ask again later.");
      }
      notices.add(
          new Notice(
              "slippage-widened",
              "LI.FI's fee of %d bps counts as slippage, so it was added: %d bps in all."
                  .formatted(fee, widened)));
    }
    notices.addAll(route.notices());
    List<Check> checks = new ArrayList<>(List.of(rate(route)));
    vault(route, thorchain).ifPresent(checks::add);
    return new EvmSwap(route, List.copyOf(checks), List.copyOf(notices));
  }

  public EvmSwap with(List<Check> moreChecks, List<Notice> moreNotices) {
    return new EvmSwap(
        route,
        Stream.concat(checks.stream(), moreChecks.stream()).toList(),
        Stream.concat(moreNotices.stream(), notices.stream()).toList());
  }

  /**
   * Simulates the steps and pins them.
   *
   * @param token what is paid, unless that is the chain's own coin
   */
  public EvmPlan plan(EvmWallet wallet, Optional<Erc20> token, Reservations reservations) {
    EvmSwapOrder order = route.order();
    CallClaims claims = route.call().claims();
    Lifi.Transaction call = route.quote().requireTransaction();
    token.ifPresent(paid -> paid.requireBalance(claims.input()));
    Intent intent =
        new Intent(
            route.describe(),
            wallet.call(order.diamond(), call.value(), call.data()),
            claims.outputs(),
            claims.terms(),
            checks,
            notices);
    boolean comesBack =
        !order.request().isCrossChain() && order.to().address().equals(order.from().address());
    return new ContractCalls(wallet, reservations)
        .prepare(
            intent,
            token.stream()
                .map(paid -> Allowance.exact(paid, order.diamond(), claims.input()))
                .toList(),
            comesBack ? Map.of(route.bought(), route.call().minimumOut()) : Map.of());
  }

  private static EvmRoute passed(EvmRoute route) {
    Optional<SignBridgeException> refusal = route.call().refusal();
    if (refusal.isPresent()) {
      throw refusal.get();
    }
    return route;
  }

  /**
   * On one chain, LI.FI has based minimums on the input before its fee. If the fee exceeds the
   * slippage, such a swap always reverts.
   *
   * @return the fee in basis points if it does, and otherwise 0
   */
  private static int feeBeyondSlippage(EvmRoute route) {
    CallClaims claims = route.call().claims();
    BigInteger fee = claims.number(SwapTerms.SERVICE_FEE).orElse(BigInteger.ZERO);
    int bps = Bps.nearest(fee, claims.input());
    Lifi.Request request = route.order().request();
    return !request.isCrossChain() && bps > request.slippageBps() ? bps : 0;
  }

  private static int widen(EvmSwapOrder order, int fee) {
    int asked = order.request().slippageBps();
    try {
      return Slippage.of(asked + fee, order.acknowledgesHighSlippage()).bps();
    } catch (SignBridgeException tooLoose) {
      throw feeTooHigh(
          fee,
          asked,
          "Both together are %d bps. Set acknowledgeHighSlippage if the user accepts that."
              .formatted(asked + fee));
    }
  }

  private static SignBridgeException feeTooHigh(int fee, int slippage, String fix) {
    return new SignBridgeException(
        ErrorCode.SLIPPAGE_TOO_HIGH,
        "LI.FI's fee of %d bps exceeds the slippage of %d bps, so the swap would revert."
            .formatted(fee, slippage),
        fix);
  }

  private static Check rate(EvmRoute route) {
    return Check.trusted(
        "rate",
        "LI.FI expects %s. Nothing checks that against the market%s."
            .formatted(
                route.bought().format(route.quote().toAmount()),
                route.order().to().asset().decimals().isPresent()
                    ? ""
                    : ", and the token's name and decimals are LI.FI's word too"));
  }

  private static Optional<Check> vault(EvmRoute route, ThorNodeClient thorchain) {
    return Optional.ofNullable(route.call().claims().read().get(SwapTerms.VAULT))
        .map(vault -> ThorVault.confirm(thorchain, route.order(), vault));
  }
}
