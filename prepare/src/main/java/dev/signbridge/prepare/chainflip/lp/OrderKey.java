package dev.signbridge.prepare.chainflip.lp;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import dev.signbridge.verify.chainflip.lp.LpPool;
import dev.signbridge.verify.chainflip.lp.LpTerms;
import java.math.BigInteger;
import java.util.Locale;

/** Names an order. Each pool, and in it each kind, has ids of its own. */
public record OrderKey(ChainflipAsset base, Kind kind, BigInteger id) {
  /** A limit order's side, or a range order. */
  public enum Kind {
    BUY,
    SELL,
    RANGE;

    public String id() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public OrderKey {
    requirePool(base);
  }

  /** Returns the asset, if it can be the base of a pool. */
  public static ChainflipAsset requirePool(ChainflipAsset base) {
    if (base == ChainflipAsset.USDC) {
      throw new SignBridgeException(
          ErrorCode.INVALID_ARGUMENT,
          "Ethereum's USDC has no pool of its own: every pool trades against it.",
          "Name the pool's other asset, such as BTC or arbitrum.USDC.");
    }
    return base;
  }

  /** Returns what a limit order offers. */
  public ChainflipAsset offered() {
    return kind == Kind.BUY ? ChainflipAsset.USDC : base;
  }

  LpPool pool() {
    return new LpPool(base);
  }

  /** Starts a call on this order. */
  CallBuilder call(Change change) {
    CallBuilder call =
        new CallBuilder(
                "lp_%s_%s_order"
                    .formatted(
                        change == Change.SET ? "set" : "update",
                        kind == Kind.RANGE ? "range" : "limit"))
            .asset("base_asset", base)
            .asset("quote_asset", ChainflipAsset.USDC)
            .awaitingFinality()
            .claim(LpTerms.ASSET, LpPool.nameOf(base))
            .claim(LpTerms.ORDER_ID, id);
    call.params().put("id", CallBuilder.hex(id));
    if (kind != Kind.RANGE) {
      call.claim(LpTerms.SIDE, kind.id()).params().put("side", kind.id());
    }
    return change == Change.SET ? call : call.claim(LpTerms.CHANGE, change.id());
  }

  @Override
  public String toString() {
    return "%s order %d of %s".formatted(kind.id(), id, LpPool.nameOf(base));
  }
}
