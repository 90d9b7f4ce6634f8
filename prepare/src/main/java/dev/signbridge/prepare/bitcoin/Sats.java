package dev.signbridge.prepare.bitcoin;

import dev.signbridge.base.internal.Decimals;
import dev.signbridge.ledger.btc.Network;
import java.math.BigInteger;

/** Writes amounts of satoshis. */
public final class Sats {
  public static final int DECIMALS = 8;

  private Sats() {}

  /** Returns the amount in BTC, with no unit. */
  public static String toBtc(long sats) {
    return Decimals.format(BigInteger.valueOf(sats), DECIMALS);
  }

  static String format(long sats, Network network) {
    return toBtc(sats) + " " + network.ticker();
  }
}
