package dev.signbridge.prepare.tron;

import dev.signbridge.base.internal.Decimals;
import dev.signbridge.ledger.tron.TronAddress;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.SwapTerms;
import dev.signbridge.verify.Term;
import java.math.BigInteger;
import java.util.Optional;

/** What a swap sells or buys: a token, or else TRX. */
public record SwapSide(Optional<Trc20> token) {
  public static final SwapSide TRX = new SwapSide(Optional.empty());

  public static SwapSide of(Trc20 token) {
    return new SwapSide(Optional.of(token));
  }

  public Asset asset() {
    return token.map(Trc20::asset).orElse(Trx.ASSET);
  }

  public int decimals() {
    return asset().decimals().orElseThrow();
  }

  /** Reads an amount above zero into base units. */
  public BigInteger parse(String amount) {
    return isTrx()
        ? BigInteger.valueOf(Trx.parse(amount))
        : Decimals.parsePositive(amount, decimals());
  }

  boolean isTrx() {
    return token.isEmpty();
  }

  /** Returns the token that stands for this side in a pool. */
  TronAddress pooled() {
    return token.map(Trc20::contract).orElse(SunSwapRouter.WTRX);
  }

  Term claimAs(String name) {
    return Term.exactly(name, asset().contract().orElse(SwapTerms.NATIVE)).worded(asset().symbol());
  }
}
