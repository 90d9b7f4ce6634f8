package dev.signbridge.prepare.chainflip.lp;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.prepare.chainflip.NodeAssets;
import dev.signbridge.prepare.chainflip.encoding.StateChainAccount;
import dev.signbridge.services.Chainflip;
import dev.signbridge.verify.Call;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Claims;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import dev.signbridge.verify.chainflip.lp.LpCallDecoder;
import dev.signbridge.verify.chainflip.lp.LpTerms;
import dev.signbridge.verify.ticks.SqrtPrice;
import dev.signbridge.verify.ticks.TickRange;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Keeps an order from giving value away unasked. It reads the call's bytes, and so judges alike
 * when preparing and when sending.
 */
public record PriceGuard(LpSources sources) {
  /** The trusted claim of an order that is meant whatever the pool's price. */
  public static final String WAIVER = "any-price";

  /** Returns the call if its price is fair, or else if that is waived, with the waiver. */
  public LpCall admit(LpCall call, boolean waived) {
    if (!waived) {
      requireFair(call.bytes());
      return call;
    }
    Claims claims = call.claims();
    List<Check> trusted = new ArrayList<>(claims.trusted());
    trusted.add(
        Check.trusted(
            WAIVER,
            "The request says that this order is meant, however far it is across the pool's price."));
    List<Notice> notices = new ArrayList<>(claims.notices());
    objection(call.bytes()).ifPresent(notices::add);
    return new LpCall(
        call.description(),
        call.bytes(),
        new Claims(
            claims.outputs(), claims.maxFee(), claims.details(), claims.terms(), trusted, notices));
  }

  /** Throws if the pool has moved across an order since it was admitted. Other calls pass. */
  public void requireStillFair(Bytes call, Claims claims) {
    if (claims.trusted().stream().map(Check::claim).noneMatch(WAIVER::equals)) {
      requireFair(call);
    }
  }

  private void requireFair(Bytes call) {
    Optional<Notice> objection = objection(call);
    if (objection.isPresent()) {
      throw new SignBridgeException(
          ErrorCode.SLIPPAGE_TOO_HIGH,
          objection.get().message(),
          "Prepare it with a price that the node shows to be within one percent of the pool's or better, or set acknowledgeAnyPrice if the user means it.");
    }
  }

  private Optional<Notice> objection(Bytes call) {
    Map<String, String> terms = LpCallDecoder.review(call).call().map(Call::terms).orElse(Map.of());
    if (!placesFunds(terms)) {
      return Optional.empty();
    }
    try {
      return crossing(terms).map(words -> new Notice("crosses-pool", words));
    } catch (SignBridgeException e) {
      if (e.code() == ErrorCode.INTERRUPTED) {
        throw e;
      }
      return Optional.of(
          new Notice(
              "unchecked", "The order was not compared with the pool's price. " + e.getMessage()));
    }
  }

  /** Closing an order, or shrinking it where it is, must never wait for a node. */
  private static boolean placesFunds(Map<String, String> terms) {
    if (!terms.containsKey(LpTerms.ORDER_ID)) {
      return false;
    }
    String change = terms.get(LpTerms.CHANGE);
    if (change == null) {
      return !"0".equals(terms.get(LpTerms.AMOUNT)) && !"0".equals(terms.get(LpTerms.LIQUIDITY));
    }
    return change.equals(Change.INCREASE.id())
        || terms.containsKey(LpTerms.TICK)
        || terms.containsKey(LpTerms.TICKS);
  }

  private Optional<String> crossing(Map<String, String> terms) {
    ChainflipAsset base = LpAssets.parse(Objects.requireNonNull(terms.get(LpTerms.ASSET)));
    BigInteger id = new BigInteger(Objects.requireNonNull(terms.get(LpTerms.ORDER_ID)));
    Quotes quotes = Quotes.ask(sources.node(), base);
    String side = terms.get(LpTerms.SIDE);
    if (side == null) {
      String ticks = terms.get(LpTerms.TICKS);
      return quotes.crossing(ticks == null ? openRange(base, id) : range(ticks));
    }
    boolean sells = side.equals(OrderKey.Kind.SELL.id());
    String tick = terms.get(LpTerms.TICK);
    return quotes.crossing(
        sells, SqrtPrice.atTick(tick == null ? openTick(base, id, sells) : Integer.parseInt(tick)));
  }

  private static TickRange range(String ticks) {
    String[] ends = ticks.split(" to ", 2);
    return new TickRange(Integer.parseInt(ends[0]), Integer.parseInt(ends[1]));
  }

  private TickRange openRange(ChainflipAsset base, BigInteger id) {
    return orders(base).ranges().stream()
        .filter(order -> order.id().equals(id))
        .findFirst()
        .map(order -> new TickRange(order.startTick(), order.endTick()))
        .orElseThrow(() -> priceUnknown("the node lists no such order"));
  }

  private int openTick(ChainflipAsset base, BigInteger id, boolean sells) {
    Chainflip.Orders orders = orders(base);
    return (sells ? orders.asks() : orders.bids())
        .stream()
            .filter(order -> order.id().equals(id))
            .findFirst()
            .orElseThrow(() -> priceUnknown("the node lists no such order"))
            .tick();
  }

  private Chainflip.Orders orders(ChainflipAsset base) {
    StateChainAccount account =
        sources.account().orElseThrow(() -> priceUnknown("CHAINFLIP_LP_ACCOUNT is not set"));
    return sources.node().pools().orders(NodeAssets.id(base), account.toString());
  }

  private static SignBridgeException priceUnknown(String reason) {
    return new SignBridgeException(
        ErrorCode.MISSING_ARGUMENT,
        "It names no price, and %s.".formatted(reason),
        "Give a price.");
  }
}
