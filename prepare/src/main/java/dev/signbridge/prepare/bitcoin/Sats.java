package dev.signbridge.prepare.bitcoin;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Decimals;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.psbt.TxOut;
import java.math.BigInteger;

/** Writes amounts of satoshis. */
public final class Sats {
  public static final int DECIMALS = 8;

  private Sats() {}

  /** Reads a positive amount in BTC. */
  public static long parse(String btc) {
    BigInteger sats = Decimals.parsePositive(btc, DECIMALS);
    if (sats.compareTo(BigInteger.valueOf(TxOut.MAX_AMOUNT)) > 0) {
      throw new SignBridgeException(
          ErrorCode.INVALID_AMOUNT,
          btc.strip() + " is more bitcoin than can exist.",
          "Give the amount in BTC, and not in satoshis.");
    }
    return sats.longValueExact();
  }

  /** Returns the amount in BTC, with no unit. */
  public static String toBtc(long sats) {
    return Decimals.format(BigInteger.valueOf(sats), DECIMALS);
  }

  static String format(long sats, Network network) {
    return toBtc(sats) + " " + network.ticker();
  }
}
