package dev.signbridge.verify.chainflip.lp;

import dev.signbridge.verify.Asset;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import dev.signbridge.verify.ticks.Amounts;
import dev.signbridge.verify.ticks.SqrtPrice;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;

/** An asset's pool against Ethereum's USDC, and what its ticks mean to people. */
public record LpPool(ChainflipAsset base) {
  /** A tick is a ten-thousandth, so these many digits tell any price from its neighbours. */
  public static final MathContext SHOWN = new MathContext(12, RoundingMode.HALF_EVEN);

  public static final Asset QUOTE = ChainflipAsset.USDC.asset();

  /** Returns an asset's name in the LP tools, such as {@code arbitrum.USDC}. */
  public static String nameOf(ChainflipAsset asset) {
    return asset.chain().chainName() + "." + asset.asset().symbol();
  }

  /** Returns the USDC that one whole coin trades for at a tick, as the network computes it. */
  public BigDecimal priceAt(int tick) {
    return priceAt(SqrtPrice.atTick(tick));
  }

  public BigDecimal priceAt(SqrtPrice root) {
    return new BigDecimal(root.x96().pow(2))
        .divide(new BigDecimal(BigInteger.ONE.shiftLeft(192)), SHOWN)
        .movePointRight(base.asset().decimals().orElseThrow() - QUOTE.decimals().orElseThrow())
        .stripTrailingZeros();
  }

  /** Returns amounts of the base asset and of USDC, as in "0.1 BTC and 9000 USDC". */
  public String format(Amounts amounts) {
    return base.asset().format(amounts.amount0()) + " and " + QUOTE.format(amounts.amount1());
  }

  /** Returns what a limit order on one side offers. */
  public Asset offered(boolean sells) {
    return sells ? base.asset() : QUOTE;
  }

  /** Returns what a limit order has bought once it is filled, rounded down. */
  BigInteger proceeds(boolean sells, BigInteger offered, int tick) {
    BigInteger priceX192 = SqrtPrice.atTick(tick).x96().pow(2);
    return sells
        ? offered.multiply(priceX192).shiftRight(192)
        : offered.shiftLeft(192).divide(priceX192);
  }
}
