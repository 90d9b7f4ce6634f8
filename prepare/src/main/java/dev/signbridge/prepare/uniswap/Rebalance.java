package dev.signbridge.prepare.uniswap;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.prepare.Reservations;
import dev.signbridge.prepare.Slippage;
import dev.signbridge.prepare.evm.Allowance;
import dev.signbridge.prepare.evm.ContractCalls;
import dev.signbridge.prepare.evm.Erc20;
import dev.signbridge.prepare.evm.EvmPlan;
import dev.signbridge.prepare.evm.EvmWallet;
import dev.signbridge.prepare.evm.Intent;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.SwapTerms;
import dev.signbridge.verify.Term;
import dev.signbridge.verify.ticks.Amounts;
import dev.signbridge.verify.ticks.SqrtPrice;
import dev.signbridge.verify.ticks.TickRange;
import dev.signbridge.verify.uniswap.Deployment;
import dev.signbridge.verify.uniswap.UniswapDecoder;
import java.math.BigInteger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One multicall that closes a position and opens it again in another range. */
public final class Rebalance {
  private final EvmWallet wallet;
  private final EvmAddress manager;
  private final Order order;
  private final List<Erc20> tokens;
  private final Outcome outcome;

  /**
   * What was asked for.
   *
   * @param deadline in seconds since 1970
   */
  public record Order(
      BigInteger tokenId,
      TickRange range,
      boolean burnOld,
      Slippage slippage,
      BigInteger deadline) {
    public List<String> steps() {
      return burnOld
          ? List.of("decreaseLiquidity", "collect", "burn", "mint")
          : List.of("decreaseLiquidity", "collect", "mint");
    }
  }

  /** Reads the position and works out the amounts, or refuses. */
  public Rebalance(EvmWallet wallet, Order order) {
    Deployment uniswap =
        Deployment.on(wallet.node().chainId()).orElseThrow(() -> notDeployed(wallet));
    PositionReader.Found found = new PositionReader(wallet, uniswap).read(order.tokenId());
    Position old = found.position();
    requireNewRange(old, order.range());
    Move move = Move.of(old.liquidity(), old.range(), order.range(), old.price(), order.slippage());
    this.wallet = wallet;
    this.manager = uniswap.manager();
    this.order = order;
    this.tokens = found.tokens();
    this.outcome = new Outcome(old, move);
    if (move.liquidity().signum() == 0) {
      throw PositionReader.invalid(
          "The ticks %s would get no liquidity from what the position holds: %s, at the present tick of %d."
              .formatted(order.range(), outcome.format(move.withdrawn()), old.price().tick()),
          "A rebalance does not swap. A range above the present tick takes only %s, one below it only %s, and one around it both."
              .formatted(old.token0().symbol(), old.token1().symbol()));
    }
  }

  public Outcome outcome() {
    return outcome;
  }

  /**
   * Returns the approvals and then the multicall.
   *
   * @param approvalCap {@code exact}, {@code unlimited}, or whole tokens of either kind
   */
  public EvmPlan plan(String approvalCap, Reservations reservations) {
    Move move = outcome.move();
    List<Output> pulled = new ArrayList<>();
    List<Allowance> allowances = new ArrayList<>();
    Map<Asset, BigInteger> gains = new LinkedHashMap<>();
    for (int side = 0; side < tokens.size(); side++) {
      Erc20 token = tokens.get(side);
      BigInteger most = move.depositMaximum().of(side);
      gains.put(token.asset(), move.withdrawnMinimum().of(side).subtract(most));
      if (most.signum() > 0) {
        pulled.add(new Output(manager.toString(), most, token.asset(), Output.Role.CONTRACT));
        allowances.add(allowance(token, most, approvalCap.strip()));
      }
    }
    Position old = outcome.old();
    Intent intent =
        new Intent(
            "Move the Uniswap V3 position %s (%s/%s) from the ticks %s to the ticks %s on %s"
                .formatted(
                    old.tokenId(),
                    old.token0().symbol(),
                    old.token1().symbol(),
                    old.range(),
                    order.range(),
                    wallet.network()),
            wallet.call(
                manager,
                BigInteger.ZERO,
                ManagerCalls.rebalance(old, order, move, wallet.address())),
            pulled,
            terms(old, move),
            Stream.concat(Stream.of(priceCheck(old)), tokens.stream().map(Erc20::decimalsCheck))
                .toList(),
            Stream.concat(
                    outcome.notices(order.slippage()).stream(),
                    tokens.stream().flatMap(token -> token.notices().stream()))
                .toList());
    return new ContractCalls(wallet, reservations).prepare(intent, allowances, gains);
  }

  private List<Term> terms(Position old, Move move) {
    List<Term> terms =
        new ArrayList<>(
            List.of(
                Term.exactly("protocol", UniswapDecoder.PROTOCOL),
                Term.exactly("steps", String.join(", ", order.steps())),
                Term.exactly(SwapTerms.RECEIVER, wallet.address()),
                Term.exactly("tokenId", order.tokenId()),
                Term.exactly(SwapTerms.DEADLINE, order.deadline())
                    .worded(Instant.ofEpochSecond(order.deadline().longValueExact()).toString()),
                Term.exactly("decreaseLiquidity", old.liquidity()),
                Term.exactly("mintFeeTier", old.feeTier()),
                Term.exactly("mintTickLower", order.range().lower()),
                Term.exactly("mintTickUpper", order.range().upper())));
    for (int side = 0; side < tokens.size(); side++) {
      Erc20 token = tokens.get(side);
      terms.add(Term.exactly("mintToken" + side, token.contract()));
      terms.add(amount("decreaseMinimum", side, move.withdrawnMinimum()));
      terms.add(Term.exactly("collectMaximum" + side, "all"));
      terms.add(amount("mintMaximum", side, move.depositMaximum()));
      terms.add(amount("mintMinimum", side, move.depositMinimum()));
    }
    return terms;
  }

  private Term amount(String name, int side, Amounts amounts) {
    return Term.exactly(name + side, amounts.of(side))
        .worded(tokens.get(side).asset().format(amounts.of(side)));
  }

  private Check priceCheck(Position old) {
    return Check.trusted(
        "price",
        "The %s says that the pool %s is at the tick %d. The minima rest on that."
            .formatted(wallet.node(), old.pool(), old.price().tick()));
  }

  private Allowance allowance(Erc20 token, BigInteger needed, String cap) {
    if (cap.equalsIgnoreCase("exact")) {
      return Allowance.exact(token, manager, needed);
    }
    BigInteger most = token.parseAllowance(cap);
    if (most.compareTo(needed) < 0) {
      throw new SignBridgeException(
          ErrorCode.ALLOWANCE_TOO_LOW,
          "The approval cap is %s, and the new position takes up to %s."
              .formatted(token.asset().format(most), token.asset().format(needed)),
          "Raise approvalCap, which counts for each token alike, or leave it out.");
    }
    return Allowance.capped(token, manager, needed, most);
  }

  private static void requireNewRange(Position old, TickRange range) {
    int spacing = old.tickSpacing();
    for (int tick : List.of(range.lower(), range.upper())) {
      if (tick % spacing != 0) {
        int below = Math.floorDiv(tick, spacing) * spacing;
        throw PositionReader.invalid(
            "The tick %d is not a multiple of %d, this pool's spacing.".formatted(tick, spacing),
            "Take %s."
                .formatted(
                    IntStream.of(below, below + spacing)
                        .filter(near -> Math.abs(near) <= SqrtPrice.MAX_TICK)
                        .mapToObj(Integer::toString)
                        .collect(Collectors.joining(" or "))));
      }
    }
    if (range.equals(old.range())) {
      throw PositionReader.invalid(
          "The position %s already has the ticks %s.".formatted(old.tokenId(), range),
          "Give another range.");
    }
  }

  private static SignBridgeException notDeployed(EvmWallet wallet) {
    return new SignBridgeException(
        ErrorCode.WRONG_NETWORK,
        "SignBridge knows no Uniswap V3 contracts on %s.".formatted(wallet.network()),
        "Use ethereum, arbitrum, polygon, base or optimism.");
  }
}
