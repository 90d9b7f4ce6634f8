package dev.signbridge.bridge.bitcoin;

import dev.signbridge.ledger.btc.Network;
import dev.signbridge.prepare.bitcoin.Sats;
import dev.signbridge.services.Esplora;
import java.math.BigInteger;

/**
 * What one address holds.
 *
 * @param mempoolSats what unconfirmed transactions add, which may be negative
 */
public record AddressBalance(
    String address,
    String addressType,
    BigInteger confirmedSats,
    BigInteger mempoolSats,
    BigInteger totalSats,
    String confirmedBtc,
    String totalBtc,
    String symbol,
    int decimals,
    long txCount) {
  static AddressBalance of(
      String address, String type, Esplora.AddressStats stats, Network network) {
    return new AddressBalance(
        address,
        type,
        BigInteger.valueOf(stats.confirmedSats()),
        BigInteger.valueOf(stats.mempoolSats()),
        BigInteger.valueOf(stats.totalSats()),
        Sats.toBtc(stats.confirmedSats()),
        Sats.toBtc(stats.totalSats()),
        network.ticker(),
        Sats.DECIMALS,
        stats.txCount());
  }
}
